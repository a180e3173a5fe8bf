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
nonblank(C, [C|S], S) :- code_type(C, graph).
nonblanks(Cs, S0, S) :- ( Cs = [C|More], nonblank(C, S0, S1) -> nonblanks(More, S1, S) ; Cs = [], S = S0 ).
eol(S0, S) :- ( S0 = [10|S1] -> S = S1 ; S0 = [13, 10|S1] -> S = S1 ; eos(S0, S) ).
blanks_to_nl(S0, S) :- ( S0 = [10|S1] -> S = S1 ; blank(S0, S1) -> blanks_to_nl(S1, S) ; eos(S0, S) ).
atom(Atom, S0, S) :- nonvar(Atom), format(codes(Cs), '~w', [Atom]), append(Cs, S, S0).
number(N, S0, S) :- nonvar(N), !, atom(N, S0, S).
number(N, S0, S) :-
  '$signed'(Whole, S0, S1),
  ( S1 = [46|S2], digits([D|Ds], S2, S3) -> Fraction = [46, D|Ds] ; Fraction = [], S3 = S1 ),
  (  S3 = [E|S4], memberchk(E, [69, 101]), '$signed'(Power, S4, S5)
  -> S = S5, ( Fraction == [] -> Rest = [46, 48, 101|Power] ; append(Fraction, [101|Power], Rest) )
  ;  S = S3, Rest = Fraction
  ),
  append(Whole, Rest, Cs), number_codes(N, Cs).
float(F, S0, S) :- number(F, S0, S), float(F).
'$signed'(Cs, S0, S) :-
  ( S0 = [45|S1] -> Cs = [45, D|Ds] ; S0 = [43|S1] -> Cs = [D|Ds] ; S1 = S0, Cs = [D|Ds] ), digits([D|Ds], S1, S).

% Grammar rules as clauses, for hooks that make them.
dcg_translate_rule((Left --> Right), (Head :- Body)) :-
  (  Left = (Nonterminal, PushBack)
  -> '$phrase'(Right, S0, S1, Parse), '$phrase'(PushBack, S, S1, Push), Body = (Parse, Push)
  ;  Nonterminal = Left, '$phrase'(Right, S0, S, Body)
  ),
  Nonterminal =.. Parts, append(Parts, [S0, S], All), Head =.. All.
expand_term(Term, Expanded) :-
  ( nonvar(Term), '$dynamic'(term_expansion, 2), term_expansion(Term, Found) -> true ; Found = Term ),
  ( is_list(Found) -> maplist('$as_clause', Found, Expanded) ; '$as_clause'(Found, Expanded) ).
'$as_clause'(Term, Clause) :- ( nonvar(Term), Term = (_ --> _) -> dcg_translate_rule(Term, Clause) ; Clause = Term ).
