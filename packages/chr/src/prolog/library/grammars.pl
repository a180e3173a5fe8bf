% The everyday nonterminals of dcg/basics.

eos([], []).
remainder(Rest, Rest, []).
blank([C|S], S) :- nonvar(C), code_type(C, space).
blanks(S0, S) :- ( blank(S0, S1) -> blanks(S1, S) ; S = S0 ).
white([C|S], S) :- nonvar(C), code_type(C, white).
whites(S0, S) :- ( white(S0, S1) -> whites(S1, S) ; S = S0 ).
digit(C, [C|S], S) :- code_type(C, digit).
digits(Cs, S0, S) :- ( Cs = [C|More], digit(C, S0, S1) -> digits(More, S1, S) ; Cs = [], S = S0 ).
integer(N, S0, S) :- integer(N), !, number_codes(N, Cs), append(Cs, S, S0).
integer(N, S0, S) :-
  ( S0 = [45|S1] -> Sign = -1 ; S0 = [43|S1] -> Sign = 1 ; S1 = S0, Sign = 1 ),
  digits([C|Cs], S1, S), number_codes(Size, [C|Cs]), N is Sign * Size.
string(Cs, S0, S) :- append(Cs, S, S0).
string_without(Ends, Cs, S0, S) :- string(Ends), !, string_codes(Ends, Codes), string_without(Codes, Cs, S0, S).
string_without(Ends, [C|Cs], [C|S1], S) :- \+ memberchk(C, Ends), !, string_without(Ends, Cs, S1, S).
string_without(_, [], S, S).
