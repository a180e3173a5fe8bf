// Programs on which an optimization or a missing feature could change the answer in silence. Each goal
// is given with what SWI-Prolog writes for its R; ../peers/loading.test.ts checks that.
export const cases = [
  {
    name: 'variants have the same constraints on their variables',
    files: {
      'main.pl': `:- use_module(library(chr)).
        :- chr_constraint p/1.
        p(1) <=> true.
        alike(X, Y, R) :- ( X =@= Y -> R = yes ; R = no ).`,
    },
    goals: {
      'p(X), alike(X, _, R)': 'no',
      'p(X), p(Y), alike(X, Y, R)': 'no',
      'p(X), copy_term_nat(X, Y), alike(X, Y, R)': 'no',
      'p(X), alike(f(X, _), f(X, _), R)': 'yes',
      'p(f(X, Y)), alike(X, Y, R)': 'yes',
      'p(X), X = 1, alike(f(X, _), f(1, _), R)': 'yes',
    },
  },
  {
    name: 'setarg changes no fact, table or literal',
    files: {
      'main.pl': `:- use_module(library(chr)).
        :- chr_constraint start/0, held/1.
        :- dynamic template/1.
        template(counter(0)).
        new(box(inner(0))).
        row(K, V) :- member(K-V, [a-v(0), b-v(0)]).
        start <=> held(c(0)).
        hidden(T) :- atom_concat(set, arg, Name), call(Name, 1, T, 5).
        tally(G, N) :- S = s(0, X), mark(X), ( member(_, [a, b, c]), call(G, S), fail ; arg(1, S, N) ).
        mark(done).`,
    },
    goals: {
      'template(A), setarg(1, A, 5), template(R)': 'counter(0)',
      'new(box(A)), setarg(1, A, 5), new(R)': 'box(inner(0))',
      'new(A), new(R), hidden(A)': 'box(inner(0))',
      'row(a, A), nb_setarg(1, A, 5), findall(V, row(_, V), R)': '[v(0),v(0)]',
      'start, start, once(find_chr_constraint(held(A))), setarg(1, A, 5), findall(C, find_chr_constraint(held(C)), L), msort(L, R)':
        '[c(0),c(5)]',
      'assertz(made(f(g(0)))), made(f(A)), setarg(1, A, 5), made(R)': 'f(g(0))',
      'tally([S]>>(arg(1, S, N), M is N + 1, nb_setarg(1, S, M)), R)': '3',
      'T = f(g(a)), term_hash(T, _), arg(1, T, G), setarg(1, G, _), ( ground(T) -> R = ground ; R = open )':
        'open',
      'clause(new(X), B), R = X-B': 'box(inner(0))-true',
      'G =.. [clause, mark(R), true], call(G)': 'done',
    },
  },
  {
    name: 'a guard that searches through a built goal sees the active constraint',
    files: {
      'main.pl': `:- use_module(library(chr)).
        :- chr_constraint p/2.
        p(G, R) <=> call(G, p(_, _)) | R = seen.
        p(_, R) <=> R = unseen.`,
    },
    goals: {
      'p(find_chr_constraint, R)': 'seen',
    },
  },
  {
    name: 'keys that are bound or joined late keep their order at any size',
    files: {
      'main.pl': `:- use_module(library(chr)).
        :- chr_constraint job/2, take/2.
        take(K, R), job(K, V) <=> R = V.
        fill(K, Low, High) :- numlist(Low, High, Ns), maplist(job(K), Ns).
        drain(K, N, Rs) :- length(Rs, N), maplist(take(K), Rs).`,
    },
    goals: {
      'job(K, first), fill(q, 1, 600), K = q, drain(q, 601, L), last(L, R)': 'first',
      'fill(A, 1, 300), fill(B, 301, 600), A = B, job(A, late), drain(A, 3, R)': '[late,1,2]',
      'fill(A, 1, 40), fill(B, 41, 80), ( A = B, take(A, _), fail ; drain(A, 2, R) )': '[40,39]',
    },
  },
  {
    name: 'a guard may bind inside a + argument, and nowhere else',
    files: {
      'main.pl': String.raw`:- use_module(library(chr)).
        :- chr_constraint plus(+), open(?), both(+, ?), unlike(+, -), part(+, -), twin(+, ?), other/1, look/0.
        plus(X) <=> X = f(1) | true.
        open(X) <=> X = f(1) | true.
        both(X, Y) <=> pair(X, Y) | true.
        unlike(X, R) <=> X \= f(1) | R = differs.
        unlike(_, R) <=> R = unifies.
        part(f(X), R) <=> X = g(Y), Y = 2 | R = Y.
        twin(X, Y) <=> X = Y | true.
        look <=> find_chr_constraint(other(1)) | true.
        pair(f(1), 2).`,
    },
    goals: {
      'plus(f(A)), R = A': '1',
      'open(f(A)), ( var(A) -> R = free ; R = A )': 'free',
      'both(f(A), 2), R = A': '1',
      'both(f(A), B), ( var(A), var(B) -> R = free ; R = bound )': 'free',
      'both(A, B), ( var(B) -> R = free ; R = bound )': 'free',
      'unlike(f(_), R)': 'unifies',
      'unlike(_, R)': 'unifies',
      'unlike(f(2), R)': 'differs',
      'part(f(g(A)), B), R = A-B': '2-2',
      'twin([A], [1]), R = A': '1',
      'other(R), look': '1',
    },
  },
  {
    name: 'declared types hold for parts and for later bindings',
    files: {
      'main.pl': `:- use_module(library(chr)).
        :- chr_type list(T) ---> [] ; [T|list(T)].
        :- chr_type colour ---> red ; green.
        :- chr_type tree ---> leaf ; node(tree, natural, tree).
        :- chr_type colours == list(colour).
        :- chr_constraint ints(?list(int)), one(?int), paint(+colours), tree(?tree), echo(+any, -int), relay(+any, -int), use(+any).
        echo(X, R) <=> R = X.
        relay(X, R) <=> echo(X, R).
        use(X) <=> relay(X, R), atomic(R).
        fault(G, R) :- catch((G, R = none), error(R, _), true).`,
    },
    goals: {
      'fault(ints([1, a]), R)': 'type_error(int,a)',
      'fault(ints(foo), R)': 'type_error(list(int),foo)',
      'fault((ints([1|T]), T = [2|U], U = x), R)': 'type_error(list(int),x)',
      'fault((one(X), X = Y, Y = a), R)': 'type_error(int,a)',
      'fault(paint([red, blue]), R)': 'type_error(colour,blue)',
      'fault(tree(node(leaf, 1, node(leaf, -1, leaf))), R)': 'type_error(natural,-1)',
      'fault(echo(a, _), R)': 'type_error(int,a)',
      'fault(use(a), R)': 'type_error(int,a)',
      'fault(use(1), R)': 'none',
      'numlist(1, 50, L), append(L, [X], M), ( ints(M), fail ; fault((ints(M), X = a), R) )':
        'type_error(int,a)',
    },
  },
  {
    name: 'without debugging, a body does not find an active constraint that no rule looks for',
    files: {
      'main.pl': `:- use_module(library(chr)).
        :- chr_option(optimize, full).
        :- chr_constraint alone/1, sought/1, seeker/0.
        alone(R) ==> count(R).
        sought(R) ==> count(R).
        seeker, sought(_) <=> true.
        count(N) :- aggregate_all(count, find_chr_constraint(_), N).`,
    },
    goals: {
      'alone(A), count(B), R = A-B': '0-1',
      'sought(R)': '1',
    },
  },
  {
    name: 'a copy keeps what waits on its variables',
    files: {
      'main.pl': `:- use_module(library(chr)).
        :- chr_constraint leq/2, below/2.
        leq(X, Y), leq(Y, X) <=> X = Y.
        below(X, N) <=> nonvar(X) | X < N.
        holds(G, R) :- ( G -> R = yes ; R = no ).`,
    },
    goals: {
      'dif(X, a), copy_term(X, Y), holds(Y = a, R)': 'no',
      'dif(X, a), copy_term_nat(X, Y), holds(Y = a, R)': 'yes',
      'findall(X, freeze(X, fail), [Y]), holds(Y = 1, R)': 'no',
      'dif(X, a), catch(throw(X), Y, true), holds(Y = a, R)': 'no',
      'dif(X, a), nb_setval(k, X), holds(nb_getval(k, a), R)': 'no',
      'dif(X, a), assertz(kept(X)), holds(kept(a), R)': 'yes',
      'put_attr(X, m, 1), copy_term(X, Y), get_attr(Y, m, R)': '1',
      'findall(X, below(X, 3), [Y]), holds(Y = 5, A), holds(Y = 2, B), R = A-B': 'no-yes',
      'findall(A-B, leq(A, B), [X-Y]), leq(Y, X), holds(X == Y, R)': 'yes',
      'leq(A, B), copy_term(A-B, _), aggregate_all(count, find_chr_constraint(_), R)': '1',
      'dif(X, a), copy_term(X, Y, _), holds(Y = a, R)': 'yes',
      'freeze(X, a), copy_term(X, Y), holds(X =@= Y, A), holds(X =@= _, B), R = A-B': 'yes-no',
    },
  },
  {
    name: 'clean-up runs when its goal is over, however that comes about',
    files: {
      'main.pl': `:- use_module(library(chr)).
        p(1). p(2).
        log(G, R) :- with_output_to(atom(R), catch(ignore(G), E, write(E))).
        scc(G) :- setup_call_cleanup(write(s), G, write(c)).
        first(X) :- scc(p(X)), write(X), !, write(after).`,
    },
    goals: {
      'findall(X, setup_call_cleanup(true, p(X), true), R)': '[1,2]',
      'log((scc(p(X)), write(X), fail), R)': 's1c2',
      'log((scc(true), write(a)), R)': 'sca',
      'log(scc(fail), R)': 'sc',
      'log(scc(throw(x)), R)': 'scx',
      'log((scc(p(_)), throw(x)), R)': 'scx',
      'log(first(_), R)': 's1cafter',
      'log((\\+ \\+ scc(p(_)), write(a)), R)': 'sca',
      'log((call_cleanup(p(_), write(1)), call_cleanup(p(_), once(write(2))), !), R)': "'21'",
      'log(call_cleanup(throw(a), throw(b)), R)': 'a',
      'log(call_cleanup(fail, throw(b)), R)': 'b',
      'log(once(call_cleanup(p(_), throw(b))), R)': 'b',
      'call_cleanup(true, R = det)': 'det',
      'log(call_cleanup(true, fail), R)': "''",
      'findall(X, call_with_time_limit(5, p(X)), R)': '[1]',
    },
  },
  {
    name: 'single-sided rules throw when none matches',
    files: {
      'main.pl': `:- use_module(library(chr)).
        size([], N) => N = 0.
        size([_|T], N), is_list(T) => size(T, M), N is M + 1.
        never(_) => fail.`,
    },
    goals: {
      'size([a, b], R)': '2',
      'catch(size(foo, 0), error(R, _), true)': 'existence_error(matching_rule,size(foo,0))',
      '( never(1) -> R = yes ; R = no )': 'no',
    },
  },
  {
    name: 'the flag occurs_check, and flags of the program',
    files: {
      'main.pl': `:- use_module(library(chr)).
        :- set_prolog_flag(occurs_check, true).
        :- set_prolog_flag(mine, 7).
        wrap(X, f(X)).
        loop :- X = g(Y), wrap(X, Y).
        holds(G, R) :- ( G -> R = yes ; R = no ).`,
    },
    goals: {
      'holds(X = f(X), R)': 'no',
      'holds(wrap(X, X), R)': 'no',
      'holds(loop, R)': 'no',
      'holds(f(X, Y) = f(Y, 1), R)': 'yes',
      'current_prolog_flag(occurs_check, R)': 'true',
      'current_prolog_flag(mine, R)': '7',
      'set_prolog_flag(occurs_check, error), catch(X = f(X), error(E, _), functor(E, R, _))':
        'occurs_check',
      'debug(t), holds(debugging(t), R)': 'yes',
    },
  },
  {
    name: 'comparisons of clpfd that get their values',
    files: {
      'main.pl': `:- use_module(library(clpfd)).
        factorial(0, 1).
        factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).`,
    },
    goals: {
      'factorial(5, R)': '120',
      'findall(X, (X #> 1, X #< 4, between(0, 9, X)), R)': '[2,3]',
      'catch((X #> 1, X = 2.5), _, R = refused)': 'refused',
    },
  },
  {
    name: 'print and portray_clause',
    files: {
      'main.pl': `:- use_module(library(chr)).
        portray(secret(_)) :- write('<hidden>').
        text(G, R) :- with_output_to(string(R), G).`,
    },
    goals: {
      'text(print([secret(1), f(secret(2), "s")]), R)': '"[<hidden>,f(<hidden>,\\"s\\")]"',
      'text(format("~p", [secret(1) - 1]), R)': '"<hidden> - 1"',
      'text(portray_clause((t(X) :- ( X = 1 -> a ; b, c ; \\+ d ), \\+ (a, b), ( a *-> b ))), R)':
        '"t(A) :-\\n    (   A=1\\n    ->  a\\n    ;   b,\\n        c\\n    ;   \\\\+ d\\n    ),\\n    \\\\+ ( a,\\n         b\\n       ),\\n    (   a\\n    *-> b\\n    ).\\n"',
    },
  },
  {
    name: 'a module keeps its operators and options to itself',
    files: {
      'main.pl': `:- use_module(library(chr)).
        :- use_module(lib).
        :- chr_constraint asks/1.
        asks(X) <=> X = 1 | true.
        value(X) :- X is 2 + 3 * 4.`,
      'lib.pl': `:- module(lib, [binds/1, odd/1, op(700, xfx, is_to)]).
        :- use_module(library(chr)).
        :- chr_option(check_guard_bindings, off).
        :- op(300, yfx, +).
        :- chr_constraint binds/1.
        binds(X) <=> X = 1 | true.
        odd(X) :- X is 2 + 3 * 4.`,
    },
    goals: {
      'value(A), odd(B), R = [A, B]': '[14,20]',
      'binds(A), asks(B), ( var(B) -> R = A ; R = bound )': '1',
      'R = (a is_to b)': 'a is_to b',
    },
  },
  {
    name: 'a file is included as often as it is named, and multifile joins clauses',
    files: {
      'main.pl': `:- multifile part/1.
        :- include(facts).
        :- include(facts).
        part(main).
        :- ensure_loaded(more).`,
      'facts.pl': `fact(1).`,
      'more.pl': `:- multifile part/1.
        part(more).`,
    },
    goals: {
      'findall(X, fact(X), R)': '[1,1]',
      'findall(X, part(X), R)': '[main,more]',
    },
  },
  {
    name: 'the pragma mpassive',
    files: {
      'main.pl': `:- use_module(library(chr)).
        :- chr_constraint a/0, b/0, c/0, d/0.
        a # A, b # B, c <=> d pragma mpassive([A, B]).`,
    },
    goals: {
      'c, a, b, aggregate_all(count, find_chr_constraint(_), R)': '3',
      'a, b, c, find_chr_constraint(R)': 'd',
    },
  },
];
