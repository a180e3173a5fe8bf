% The part of clpfd that serves as arithmetic in any direction. It waits, and prunes no domain, so
% nothing may count as a solution while it waits: see ../commitments.ts.
#=(A, B) :-
  '$integral'(A - B),
  (  ground(A-B) -> A =:= B
  ;  var(A), var(B) -> A = B, freeze(A, must_be(integer, A))
  ;  ground(B), '$solvable'(A) -> Value is B, '$solve'(A, Value)
  ;  ground(A), '$solvable'(B) -> Value is A, '$solve'(B, Value)
  ;  '$postpone'(#=(A, B))
  ).
'$integral'(E) :-
  (  ( var(E) ; integer(E) ) -> true
  ;  compound(E), compound_name_arguments(E, Name, Operands),
     memberchk(Name, [+, -, *, //, div, mod, rem, ^, min, max, abs, sign, >>, <<, /\, \/, \, xor, msb, lsb, popcount])
  -> maplist('$integral', Operands)
  ;  domain_error(clpfd_expression, E)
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
#\=(A, B) :- A \== B, '$compare'(A =\= B, #\=(A, B)).
'#<'(A, B) :- '$compare'(A < B, '#<'(A, B)).
'#>'(A, B) :- '$compare'(A > B, '#>'(A, B)).
'#=<'(A, B) :- '$compare'(A =< B, '#=<'(A, B)).
'#>='(A, B) :- '$compare'(A >= B, '#>='(A, B)).
'$compare'(Test, Goal) :-
  Test =.. [_, A, B], '$integral'(A - B), ( ground(Test) -> call(Test) ; '$postpone'(Goal) ).
