% Sets as lists, ordered sets, and associations.

subtract([], _, []).
subtract([X|Xs], Ys, Left) :-
  ( memberchk(X, Ys) -> Left = Rest ; Left = [X|Rest] ), subtract(Xs, Ys, Rest).
intersection([], _, []).
intersection([X|Xs], Ys, Both) :-
  ( memberchk(X, Ys) -> Both = [X|Rest] ; Both = Rest ), intersection(Xs, Ys, Rest).
union(Xs, Ys, All) :- subtract(Xs, Ys, Own), append(Own, Ys, All).
subset([], _).
subset([X|Xs], Ys) :- memberchk(X, Ys), subset(Xs, Ys).
is_set(Xs) :- is_list(Xs), sort(Xs, Distinct), same_length(Xs, Distinct).
list_to_set(Xs, Set) :-
  must_be(list, Xs), length(Xs, N), findall(I, between(1, N, I), Is),
  pairs_keys_values(Pairs, Xs, Is), sort(1, @<, Pairs, Firsts), sort(2, @<, Firsts, InOrder),
  pairs_keys(InOrder, Set).

% Walks two ordered sets, and keeps what is in the left alone, in both or in the right alone.
'$merge'([], Ys, keep(_, _, Right), Zs) :- !, ( Right == yes -> Zs = Ys ; Zs = [] ).
'$merge'(Xs, [], keep(Left, _, _), Zs) :- !, ( Left == yes -> Zs = Xs ; Zs = [] ).
'$merge'([X|Xs], [Y|Ys], Keep, Zs) :-
  compare(Order, X, Y),
  (  Order = (<) -> arg(1, Keep, Wanted), Z = X, Xs1 = Xs, Ys1 = [Y|Ys]
  ;  Order = (=) -> arg(2, Keep, Wanted), Z = X, Xs1 = Xs, Ys1 = Ys
  ;  arg(3, Keep, Wanted), Z = Y, Xs1 = [X|Xs], Ys1 = Ys
  ),
  ( Wanted == yes -> Zs = [Z|Rest] ; Zs = Rest ),
  '$merge'(Xs1, Ys1, Keep, Rest).
list_to_ord_set(Xs, Set) :- sort(Xs, Set).
is_ordset(Xs) :- is_list(Xs), sort(Xs, Sorted), Sorted == Xs.
ord_empty([]).
ord_union(Sets, All) :- append(Sets, Xs), sort(Xs, All).
ord_union(Xs, Ys, Zs) :- '$merge'(Xs, Ys, keep(yes, yes, yes), Zs).
ord_intersection(Xs, Ys, Zs) :- '$merge'(Xs, Ys, keep(no, yes, no), Zs).
ord_subtract(Xs, Ys, Zs) :- '$merge'(Xs, Ys, keep(yes, no, no), Zs).
ord_symdiff(Xs, Ys, Zs) :- '$merge'(Xs, Ys, keep(yes, no, yes), Zs).
ord_add_element(Xs, X, Zs) :- ord_union(Xs, [X], Zs).
ord_insert(Xs, X, Zs) :- ord_union(Xs, [X], Zs).
merge_set(Xs, Ys, Zs) :- ord_union(Xs, Ys, Zs).
merge(Xs, Ys, Zs) :- append(Xs, Ys, Both), msort(Both, Zs).
ord_del_element(Xs, X, Zs) :- ord_subtract(Xs, [X], Zs).
ord_selectchk(X, Xs, Zs) :- ord_memberchk(X, Xs), ord_subtract(Xs, [X], Zs).
ord_seteq(Xs, Ys) :- Xs == Ys.
ord_union(Xs, Ys, All, New) :- ord_union(Xs, Ys, All), ord_subtract(Ys, Xs, New).
ord_intersection([Set|Sets], Common) :- foldl(ord_intersection, Sets, Set, Common).
ord_subset(Xs, Ys) :- ord_subtract(Xs, Ys, []).
ord_disjoint(Xs, Ys) :- ord_intersection(Xs, Ys, []).
ord_intersect(Xs, Ys) :- \+ ord_disjoint(Xs, Ys).
ord_intersect(Xs, Ys, Zs) :- ord_intersection(Xs, Ys, Zs).
ord_memberchk(X, Xs) :- member(Y, Xs), X == Y, !.

% An association is t, or t(Key, Value, Height, Left, Right) with heights that differ by one at most.
empty_assoc(t).
get_assoc(Key, t(K, V, _, L, R), Value) :-
  compare(Order, Key, K),
  ( Order = (=) -> Value = V ; Order = (<) -> get_assoc(Key, L, Value) ; get_assoc(Key, R, Value) ).
put_assoc(Key, t, Value, New) :- !, New = t(Key, Value, 1, t, t).
put_assoc(Key, t(K, V, H, L, R), Value, New) :-
  compare(Order, Key, K),
  (  Order = (=) -> New = t(K, Value, H, L, R)
  ;  Order = (<) -> put_assoc(Key, L, Value, L1), '$balance'(K, V, L1, R, New)
  ;  put_assoc(Key, R, Value, R1), '$balance'(K, V, L, R1, New)
  ).
'$height'(t, 0).
'$height'(t(_, _, H, _, _), H).
'$lean'(L, R, Lean) :- '$height'(L, A), '$height'(R, B), Lean is B - A.
'$node'(K, V, L, R, t(K, V, H, L, R)) :- '$height'(L, A), '$height'(R, B), H is max(A, B) + 1.
'$rotate'(left, t(K, V, _, A, t(J, W, _, B, C)), T) :- '$node'(K, V, A, B, L), '$node'(J, W, L, C, T).
'$rotate'(right, t(K, V, _, t(J, W, _, A, B), C), T) :- '$node'(K, V, B, C, R), '$node'(J, W, A, R, T).
'$balance'(K, V, L, R, T) :-
  '$lean'(L, R, Lean),
  (  Lean > 1
  -> ( R = t(_, _, _, A, B), '$lean'(A, B, -1) -> '$rotate'(right, R, R1) ; R1 = R ),
     '$rotate'(left, t(K, V, _, L, R1), T)
  ;  Lean < -1
  -> ( L = t(_, _, _, A, B), '$lean'(A, B, 1) -> '$rotate'(left, L, L1) ; L1 = L ),
     '$rotate'(right, t(K, V, _, L1, R), T)
  ;  '$node'(K, V, L, R, T)
  ), !.
list_to_assoc(Pairs, Assoc) :- foldl('$put_pair', Pairs, t, Assoc).
'$put_pair'(K-V, Old, New) :- put_assoc(K, Old, V, New).
assoc_to_list(Assoc, Pairs) :- '$in_order'(Assoc, Pairs, []).
'$in_order'(t, Rest, Rest).
'$in_order'(t(K, V, _, L, R), Pairs, Rest) :- '$in_order'(L, Pairs, [K-V|Later]), '$in_order'(R, Later, Rest).
assoc_to_keys(Assoc, Keys) :- assoc_to_list(Assoc, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Assoc, Values) :- assoc_to_list(Assoc, Pairs), pairs_values(Pairs, Values).
max_assoc(t(K, V, _, _, R), Key, Value) :- ( R == t -> Key-Value = K-V ; max_assoc(R, Key, Value) ).
min_assoc(t(K, V, _, L, _), Key, Value) :- ( L == t -> Key-Value = K-V ; min_assoc(L, Key, Value) ).
del_assoc(Key, t(K, V, _, L, R), Value, New) :-
  compare(Order, Key, K),
  (  Order = (<) -> del_assoc(Key, L, Value, L1), '$balance'(K, V, L1, R, New)
  ;  Order = (>) -> del_assoc(Key, R, Value, R1), '$balance'(K, V, L, R1, New)
  ;  Value = V,
     ( min_assoc(R, J, W) -> del_assoc(J, R, _, R1), '$balance'(J, W, L, R1, New) ; New = L )
  ).
gen_assoc(Key, Assoc, Value) :- assoc_to_list(Assoc, Pairs), member(Key-Value, Pairs).
ord_list_to_assoc(Pairs, Assoc) :- list_to_assoc(Pairs, Assoc).
is_assoc(Assoc) :- nonvar(Assoc), ( Assoc = t -> true ; Assoc = t(_, _, _, _, _) ).
del_min_assoc(Assoc, Key, Value, New) :- min_assoc(Assoc, K, _), del_assoc(K, Assoc, Value, New), Key = K.
del_max_assoc(Assoc, Key, Value, New) :- max_assoc(Assoc, K, _), del_assoc(K, Assoc, Value, New), Key = K.
map_assoc(G, Assoc) :- assoc_to_values(Assoc, Values), maplist(G, Values).
map_assoc(G, Assoc, Image) :-
  (  Assoc = t(K, V, H, L, R)
  -> Image = t(K, W, H, L1, R1), map_assoc(G, L, L1), call(G, V, W), map_assoc(G, R, R1)
  ;  Image = t
  ).
