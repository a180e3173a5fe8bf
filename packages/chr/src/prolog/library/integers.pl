% The part of clpfd that serves as arithmetic in any direction. It waits, and prunes no domain.

#=(A, B) :-
  (  ground(A-B) -> A =:= B
  ;  var(A), var(B) -> A = B
  ;  ground(B), '$solvable'(A) -> Value is B, '$solve'(A, Value)
  ;  ground(A), '$solvable'(B) -> Value is A, '$solve'(B, Value)
  ;  '$delay'(A-B, #=(A, B))
  ).
% Peels an operation off an expression that has its unknowns on one side.
'$peel'(A + B, Value, A, Value - B, true) :- ground(B).
'$peel'(A + B, Value, B, Value - A, true) :- ground(A).
'$peel'(A - B, Value, A, Value + B, true) :- ground(B).
'$peel'(A - B, Value, B, A - Value, true) :- ground(A).
'$peel'(A * B, Value, A, Value // B, Value mod B =:= 0) :- ground(B), B =\= 0.
'$peel'(A * B, Value, B, Value // A, Value mod A =:= 0) :- ground(A), A =\= 0.
'$peel'(-A, Value, A, -Value, true).
'$solvable'(E) :- ( var(E) -> true ; '$peel'(E, _, Inner, _, _) -> '$solvable'(Inner) ).
'$solve'(E, Value) :-
  (  var(E) -> must_be(integer, Value), E = Value
  ;  '$peel'(E, Value, Inner, Inverse, Exact) -> call(Exact), Next is Inverse, '$solve'(Inner, Next)
  ).
#\=(A, B) :- A \== B, when(ground(A-B), A =\= B).
'#<'(A, B) :- when(ground(A-B), A < B).
'#>'(A, B) :- when(ground(A-B), A > B).
'#=<'(A, B) :- when(ground(A-B), A =< B).
'#>='(A, B) :- when(ground(A-B), A >= B).
