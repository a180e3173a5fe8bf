% All solutions of a goal, delayed goals, and parts of terms.

'^'(_, Goal) :- call(Goal).
bagof(Template, Quantified, Bag) :-
  '$unquantified'(Quantified, Goal, Template, Bound),
  term_variables(Bound, Hidden), term_variables(Hidden-Goal, All), append(Hidden, Free, All),
  (  Free == []
  -> findall(Template, Goal, Found), Found \== [], Bag = Found
  ;  findall(Free-Template, Goal, Pairs), '$share_variables'(Pairs, _),
     keysort(Pairs, Sorted), group_pairs_by_key(Sorted, Groups), member(Free-Bag, Groups)
  ).
'$unquantified'(Term, Goal, Bound0, Bound) :-
  nonvar(Term), ( Term = V^Inner ; Term = V:Inner ), !, '$unquantified'(Inner, Goal, V-Bound0, Bound).
'$unquantified'(Goal, Goal, Bound, Bound).
% Makes witnesses that are variants of each other identical.
'$share_variables'([], _).
'$share_variables'([Witness-_|Pairs], Shared) :-
  term_variables(Witness, Shared, _), '$share_variables'(Pairs, Shared).
setof(Template, Goal, Set) :- bagof(Template, Goal, Bag), sort(Bag, Set).

aggregate_all(count, Goal, Count) :- !, '$count'(Goal, Count).
aggregate_all(How, Goal, Result) :-
  '$gathers'(How, Template), findall(Template, Goal, Found), '$aggregate'(How, Found, Result).
aggregate(How, Goal, Result) :-
  '$gathers'(How, Template), bagof(Template, Goal, Found), '$aggregate'(How, Found, Result).
'$gathers'(How, Template) :- must_be(callable, How), How =.. [_|Parts],
  ( Parts = [Part] -> Template = Part ; Parts = [Value, Witness] -> Template = Value-Witness ; true ).
'$aggregate'(count, Xs, N) :- !, length(Xs, N).
'$aggregate'(sum(_), Xs, Sum) :- !, sum_list(Xs, Sum).
'$aggregate'(bag(_), Xs, Bag) :- !, Bag = Xs.
'$aggregate'(set(_), Xs, Set) :- !, sort(Xs, Set).
'$aggregate'(max(_), Xs, Max) :- !, max_list(Xs, Found), Max is Found.
'$aggregate'(min(_), Xs, Min) :- !, min_list(Xs, Found), Min is Found.
'$aggregate'(max(_, _), Pairs, Max) :- !, '$best'(@>=, Pairs, X-W), Max = max(X, W).
'$aggregate'(min(_, _), Pairs, Min) :- !, '$best'(@=<, Pairs, X-W), Min = min(X, W).
'$aggregate'(How, _, _) :- type_error(aggregate_template, How).
'$best'(Order, Pairs, Best) :-
  findall(X-W, (member(E-W, Pairs), X is E), Values), sort(1, Order, Values, [Best|_]).
foreach(Generator, Goal) :-
  term_variables(Generator, Own), term_variables(Own-Goal, All), append(Own, Shared, All),
  findall(Shared-Goal, Generator, Instances), maplist('$instance'(Shared), Instances).
'$instance'(Shared, Shared-Goal) :- call(Goal).
limit(Most, Goal) :- Most > 0, call_nth(Goal, N), ( N =:= Most -> ! ; true ).
distinct(Goal) :- distinct(Goal, Goal).
distinct(Witness, Goal) :-
  duplicate_term(seen([]), Seen), call(Goal), arg(1, Seen, Old),
  \+ ( member(Other, Old), Other =@= Witness ), nb_setarg(1, Seen, [Witness|Old]).
call_nth(Goal, Nth) :-
  duplicate_term(count(0), Counter), call(Goal),
  arg(1, Counter, Before), N is Before + 1, nb_setarg(1, Counter, N),
  ( nonvar(Nth) -> N =:= Nth, ! ; Nth = N ).

freeze(X, Goal) :- ( var(X) -> '$delay'(X, freeze(X, Goal)) ; call(Goal) ).
when(Condition, Goal) :-
  ( '$holds'(Condition) -> call(Goal) ; '$delay'(Condition, when(Condition, Goal)) ).
'$holds'(Condition) :-
  must_be(nonvar, Condition),
  (  Condition = (A, B) -> '$holds'(A), '$holds'(B)
  ;  Condition = (A ; B) -> ( '$holds'(A) -> true ; '$holds'(B) )
  ;  memberchk(Condition, [nonvar(_), ground(_), ?=(_, _)]) -> call(Condition)
  ;  domain_error(when_condition, Condition)
  ).
dif(X, Y) :- X \== Y, ( ?=(X, Y) -> true ; '$delay'(X-Y, dif(X, Y)) ).

sub_term(Term, Term).
sub_term(Part, Term) :- compound(Term), arg(_, Term, Argument), sub_term(Part, Argument).
contains_var(X, Term) :- sub_term(Part, Term), Part == X, !.
free_of_var(X, Term) :- \+ contains_var(X, Term).
numbervars(Term) :- numbervars(Term, 0, _).
simple(X) :- \+ compound(X).
variant(X, Y) :- X =@= Y.
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).
