% Calling a goal on each item of a list, lambdas, and grammar bodies.

maplist(G, As) :- '$map'(As, G).
maplist(G, As, Bs) :- '$map'(As, Bs, G).
maplist(G, As, Bs, Cs) :- '$map'(As, Bs, Cs, G).
maplist(G, As, Bs, Cs, Ds) :- '$map'(As, Bs, Cs, Ds, G).
'$map'([], _).
'$map'([A|As], G) :- call(G, A), '$map'(As, G).
'$map'([], [], _).
'$map'([A|As], [B|Bs], G) :- call(G, A, B), '$map'(As, Bs, G).
'$map'([], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], G) :- call(G, A, B, C), '$map'(As, Bs, Cs, G).
'$map'([], [], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], [D|Ds], G) :- call(G, A, B, C, D), '$map'(As, Bs, Cs, Ds, G).
checklist(G, As) :- '$map'(As, G).
foldl(G, As, V0, V) :- '$fold'(As, G, V0, V).
foldl(G, As, Bs, V0, V) :- '$fold'(As, Bs, G, V0, V).
foldl(G, As, Bs, Cs, V0, V) :- '$fold'(As, Bs, Cs, G, V0, V).
foldl(G, As, Bs, Cs, Ds, V0, V) :- '$fold'(As, Bs, Cs, Ds, G, V0, V).
'$fold'([], _, V, V).
'$fold'([A|As], G, V0, V) :- call(G, A, V0, V1), '$fold'(As, G, V1, V).
'$fold'([], [], _, V, V).
'$fold'([A|As], [B|Bs], G, V0, V) :- call(G, A, B, V0, V1), '$fold'(As, Bs, G, V1, V).
'$fold'([], [], [], _, V, V).
'$fold'([A|As], [B|Bs], [C|Cs], G, V0, V) :- call(G, A, B, C, V0, V1), '$fold'(As, Bs, Cs, G, V1, V).
'$fold'([], [], [], [], _, V, V).
'$fold'([A|As], [B|Bs], [C|Cs], [D|Ds], G, V0, V) :-
  call(G, A, B, C, D, V0, V1), '$fold'(As, Bs, Cs, Ds, G, V1, V).
scanl(G, As, V0, [V0|Vs]) :- '$scan'(As, G, V0, Vs).
'$scan'([], _, _, []).
'$scan'([A|As], G, V0, [V|Vs]) :- call(G, A, V0, V), '$scan'(As, G, V, Vs).
include(G, Xs, In) :- '$split'(Xs, G, In, _).
sublist(G, Xs, In) :- '$split'(Xs, G, In, _).
exclude(G, Xs, Out) :- '$split'(Xs, G, _, Out).
partition(G, Xs, In, Out) :- '$split'(Xs, G, In, Out).
'$split'([], _, [], []).
'$split'([X|Xs], G, In, Out) :-
  ( call(G, X) -> In = [X|In1], Out = Out1 ; In = In1, Out = [X|Out1] ), '$split'(Xs, G, In1, Out1).
partition(G, Xs, Less, Equal, Greater) :- '$split'(Xs, G, Less, Equal, Greater).
'$split'([], _, [], [], []).
'$split'([X|Xs], G, Less, Equal, Greater) :-
  call(G, X, Order),
  (  Order = (<) -> Less = [X|More], '$split'(Xs, G, More, Equal, Greater)
  ;  Order = (=) -> Equal = [X|More], '$split'(Xs, G, Less, More, Greater)
  ;  Order = (>) -> Greater = [X|More], '$split'(Xs, G, Less, Equal, More)
  ;  must_be(oneof([<, =, >]), Order)
  ).
max_member(G, Max, [X|Xs]) :- foldl('$greater'(G), Xs, X, Max).
'$greater'(G, X, Best, Next) :- ( call(G, X, Best) -> Next = Best ; Next = X ).
min_member(G, Min, [X|Xs]) :- foldl('$lesser'(G), Xs, X, Min).
'$lesser'(G, X, Best, Next) :- ( call(G, Best, X) -> Next = Best ; Next = X ).
mapargs(G, Term, Image) :-
  compound_name_arguments(Term, Name, As), same_length(As, Bs),
  compound_name_arguments(Image, Name, Bs), '$map'(As, Bs, G).
convlist(G, Xs, Ys) :- '$convert'(Xs, G, Ys).
'$convert'([], _, []).
'$convert'([X|Xs], G, Ys) :- ( call(G, X, Y) -> Ys = [Y|Rest] ; Ys = Rest ), '$convert'(Xs, G, Rest).
apply(G, Extra) :- Goal =.. [call, G|Extra], call(Goal).

predsort(G, Xs, Sorted) :-
  length(Xs, N),
  (  N < 2 -> Sorted = Xs
  ;  Half is N // 2, length(Front, Half), append(Front, Back, Xs),
     predsort(G, Front, As), predsort(G, Back, Bs), '$merge_by'(As, Bs, G, Sorted)
  ).
'$merge_by'([], Bs, _, Sorted) :- !, Sorted = Bs.
'$merge_by'(As, [], _, Sorted) :- !, Sorted = As.
'$merge_by'([A|As], [B|Bs], G, Sorted) :-
  call(G, Order, A, B), !,
  (  Order = (<) -> Sorted = [A|Rest], '$merge_by'(As, [B|Bs], G, Rest)
  ;  Order = (>) -> Sorted = [B|Rest], '$merge_by'([A|As], Bs, G, Rest)
  ;  Order = (=), '$merge_by'([A|As], Bs, G, Sorted)
  ).

'>>'(Parameters, Body) :- '$lambda'(Parameters, Body, []).
'>>'(Parameters, Body, A) :- '$lambda'(Parameters, Body, [A]).
'>>'(Parameters, Body, A, B) :- '$lambda'(Parameters, Body, [A, B]).
'>>'(Parameters, Body, A, B, C) :- '$lambda'(Parameters, Body, [A, B, C]).
'>>'(Parameters, Body, A, B, C, D) :- '$lambda'(Parameters, Body, [A, B, C, D]).
'>>'(Parameters, Body, A, B, C, D, E) :- '$lambda'(Parameters, Body, [A, B, C, D, E]).
'>>'(Parameters, Body, A, B, C, D, E, F) :- '$lambda'(Parameters, Body, [A, B, C, D, E, F]).
'$lambda'(Parameters, Body, Arguments) :-
  copy_term_nat(Parameters-Body, Copy-Goal),
  ( Parameters = Free/_ -> Copy = Free/Formal ; Copy = Formal ),
  '$pass'(Formal, Arguments, Extra), apply(Goal, Extra).
'$pass'([X|Formal], [A|Arguments], Extra) :- !, X = A, '$pass'(Formal, Arguments, Extra).
'$pass'(_, Extra, Extra).

call_dcg(Body, S0, S) :- phrase(Body, S0, S).
phrase(Body, List) :- phrase(Body, List, []).
phrase(Body, S0, S) :-
  strip_module(Body, Module, Bare), must_be(nonvar, Bare), '$phrase'(Bare, S0, S, Goal),
  ( Body == Bare -> call(Goal) ; call(Module:Goal) ).
'$phrase'(B, S0, S, phrase(B, S0, S)) :- var(B), !.
'$phrase'((A, B), S0, S, (G, H)) :- !, '$phrase'(A, S0, S1, G), '$phrase'(B, S1, S, H).
'$phrase'((A -> B), S0, S, (G -> H)) :- !, '$phrase'(A, S0, S1, G), '$phrase'(B, S1, S, H).
'$phrase'((A ; B), S0, S, (G ; H)) :- !, '$phrase'(A, S0, S, G), '$phrase'(B, S0, S, H).
'$phrase'((A | B), S0, S, G) :- !, '$phrase'((A ; B), S0, S, G).
'$phrase'(\+ A, S0, S, (\+ G, S0 = S)) :- !, '$phrase'(A, S0, _, G).
'$phrase'({G}, S0, S, (G, S0 = S)) :- !.
'$phrase'(!, S0, S, (!, S0 = S)) :- !.
'$phrase'(B, S0, S, G) :- string(B), !, string_codes(B, Codes), '$phrase'(Codes, S0, S, G).
'$phrase'(B, S0, S, S0 = Items) :- is_list(B), !, append(B, S, Items).
'$phrase'(B, S0, S, call(B, S0, S)).
