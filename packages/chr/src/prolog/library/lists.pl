% Lists, pairs and random choices.

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).
append(Lists, All) :- must_be(list, Lists), '$concat'(Lists, All).
'$concat'([], []).
'$concat'([Xs|Lists], All) :- append(Xs, Rest, All), '$concat'(Lists, Rest).
prefix(Part, Whole) :- append(Part, _, Whole).
select(X, [X|Xs], Xs).
select(X, [Y|Xs], [Y|Ys]) :- select(X, Xs, Ys).
selectchk(X, Xs, Rest) :- select(X, Xs, Found), !, Rest = Found.
select(X, [X|Xs], Y, [Y|Xs]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).
selectchk(X, Xs, Y, Ys) :- select(X, Xs, Y, Ys), !.
nextto(X, Y, [X,Y|_]).
nextto(X, Y, [_|Zs]) :- nextto(X, Y, Zs).
delete([], _, []).
delete([X|Xs], Unwanted, Kept) :-
  ( X \= Unwanted -> Kept = [X|Rest] ; Kept = Rest ), delete(Xs, Unwanted, Rest).
last([X|Xs], Last) :- '$last'(Xs, X, Last).
'$last'([], X, X).
'$last'([X|Xs], _, Last) :- '$last'(Xs, X, Last).
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).
proper_length(Xs, N) :- is_list(Xs), length(Xs, N).
reverse(Xs, Ys) :- '$reverse'(Xs, Ys, [], Ys).
'$reverse'([], [], Ys, Ys).
'$reverse'([X|Xs], [_|Bound], Done, Ys) :- '$reverse'(Xs, Bound, [X|Done], Ys).
permutation(Xs, Ys) :- same_length(Xs, Ys), '$permute'(Xs, Ys).
'$permute'([], []).
'$permute'([X|Xs], [Y|Ys]) :- select(Y, [X|Xs], Rest), '$permute'(Rest, Ys).
flatten(Nested, Flat) :- '$flatten'(Nested, Found, []), Flat = Found.
'$flatten'(X, [X|Rest], Rest) :- var(X), !.
'$flatten'([], Rest, Rest) :- !.
'$flatten'([X|Xs], Flat, Rest) :- !, '$flatten'(X, Flat, Middle), '$flatten'(Xs, Middle, Rest).
'$flatten'(X, [X|Rest], Rest).
clumped([], []).
clumped([X|Xs], [X-N|Runs]) :- '$run'(Xs, X, 1, N, Rest), clumped(Rest, Runs).
'$run'([Y|Ys], X, N0, N, Rest) :- X == Y, !, N1 is N0 + 1, '$run'(Ys, X, N1, N, Rest).
'$run'(Rest, _, N, N, Rest).

nth0(I, Xs, X) :- '$nth'(I, 0, Xs, X, _).
nth1(I, Xs, X) :- '$nth'(I, 1, Xs, X, _).
nth0(I, Xs, X, Rest) :- '$nth'(I, 0, Xs, X, Rest).
nth1(I, Xs, X, Rest) :- '$nth'(I, 1, Xs, X, Rest).
'$nth'(I, First, Xs, X, Rest) :- var(I), !, '$positions'(Xs, First, I, X, Rest).
'$nth'(I, First, Xs, X, Rest) :-
  ( integer(I) -> true ; type_error(integer, I) ), Skip is I - First, Skip >= 0, '$skip'(Skip, Xs, X, Rest).
'$positions'([X|Xs], I, I, X, Xs).
'$positions'([Y|Xs], At, I, X, [Y|Rest]) :- Next is At + 1, '$positions'(Xs, Next, I, X, Rest).
'$skip'(0, Xs, X, Rest) :- !, Xs = [X|Rest].
'$skip'(N, [Y|Xs], X, [Y|Rest]) :- M is N - 1, '$skip'(M, Xs, X, Rest).

numlist(Low, High, Ns) :- findall(N, between(Low, High, N), Found), Found \== [], Ns = Found.
sum_list(Xs, Sum) :- '$sum'(Xs, 0, Sum).
sumlist(Xs, Sum) :- '$sum'(Xs, 0, Sum).
'$sum'([], Sum, Sum).
'$sum'([X|Xs], Sum0, Sum) :- Sum1 is Sum0 + X, '$sum'(Xs, Sum1, Sum).
max_list([X|Xs], Max) :- '$max'(Xs, X, Max).
'$max'([], Max, Max).
'$max'([X|Xs], Max0, Max) :- Max1 is max(Max0, X), '$max'(Xs, Max1, Max).
min_list([X|Xs], Min) :- '$min'(Xs, X, Min).
'$min'([], Min, Min).
'$min'([X|Xs], Min0, Min) :- Min1 is min(Min0, X), '$min'(Xs, Min1, Min).
max_member(Max, Xs) :- sort(0, @>=, Xs, [Found|_]), Max = Found.
min_member(Min, Xs) :- msort(Xs, [Found|_]), Min = Found.
divmod(A, B, Quotient, Remainder) :- Quotient is A div B, Remainder is A mod B.

pairs_keys_values([], [], []).
pairs_keys_values([K-V|Pairs], [K|Ks], [V|Vs]) :- pairs_keys_values(Pairs, Ks, Vs).
pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).
transpose_pairs(Pairs, Sorted) :-
  pairs_keys_values(Pairs, Ks, Vs), pairs_keys_values(Flipped, Vs, Ks), keysort(Flipped, Sorted).
map_list_to_pairs(G, Xs, Pairs) :- maplist(G, Xs, Keys), pairs_keys_values(Pairs, Keys, Xs).
group_pairs_by_key([], []).
group_pairs_by_key([K-V|Pairs], [K-[V|Vs]|Groups]) :-
  '$same_key'(Pairs, K, Vs, Rest), group_pairs_by_key(Rest, Groups).
'$same_key'([J-V|Pairs], K, [V|Vs], Rest) :- J == K, !, '$same_key'(Pairs, K, Vs, Rest).
'$same_key'(Rest, _, [], Rest).

random(X) :- X is random_float.
random(Low, High, X) :- integer(Low), integer(High), !, X is Low + random(High - Low).
random(Low, High, X) :- X is Low + (High - Low) * random_float.
random_between(Low, High, X) :- High >= Low, X is Low + random(High - Low + 1).
random_member(X, Xs) :- length(Xs, N), random_between(1, N, I), nth1(I, Xs, X).
random_select(X, Xs, Rest) :- length(Xs, N), random_between(1, N, I), nth1(I, Xs, X, Rest).
random_permutation(Xs, Ys) :-
  map_list_to_pairs('$random_key', Xs, Pairs), keysort(Pairs, Sorted), pairs_values(Sorted, Ys).
'$random_key'(_, Key) :- Key is random_float.
maybe :- random(2) =:= 0.
maybe(Chance) :- random_float < Chance.
maybe(Chances, OutOf) :- random(OutOf) < Chances.
randseq(Count, Highest, Ns) :-
  numlist(1, Highest, All), random_permutation(All, Shuffled), length(Ns, Count), append(Ns, _, Shuffled).
randset(Count, Highest, Set) :- randseq(Count, Highest, Ns), sort(Ns, Set).

abs(X, Size) :- Size is abs(X).

option(Option, Options) :- '$option'(Option, Options, Found), !, Option = Found.
option(Option, Options, Default) :- ( '$option'(Option, Options, Found) -> Option = Found ; arg(1, Option, Default) ).
'$option'(Option, Options, Found) :-
  functor(Option, Name, Arity), functor(Found, Name, Arity),
  ( memberchk(Found, Options) -> true ; Found =.. [Name, Value], memberchk(Name = Value, Options) ).
select_option(Option, Options, Rest) :-
  '$option'(Option, Options, Found), Found =.. [Name|Values], Option = Found,
  ( selectchk(Found, Options, Rest) -> true ; Values = [Value], selectchk(Name = Value, Options, Rest) ).
select_option(Option, Options, Rest, Default) :-
  ( \+ \+ '$option'(Option, Options, _) -> select_option(Option, Options, Rest) ; Rest = Options, arg(1, Option, Default) ).
