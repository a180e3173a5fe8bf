% Errors, types, clean-up, text and the state of the system.

chr_show_store(_) :- forall(find_chr_constraint(Constraint), (print(Constraint), nl)).

type_error(Type, Found) :- throw(error(type_error(Type, Found), _)).
domain_error(Domain, Found) :- throw(error(domain_error(Domain, Found), _)).
existence_error(Kind, Missing) :- throw(error(existence_error(Kind, Missing), _)).
permission_error(Action, Kind, Culprit) :- throw(error(permission_error(Action, Kind, Culprit), _)).
existence_error(Kind, Missing, Place) :- throw(error(existence_error(Kind, Missing, Place), _)).
representation_error(Limit) :- throw(error(representation_error(Limit), _)).
syntax_error(Reason) :- throw(error(syntax_error(Reason), _)).
uninstantiation_error(Found) :- throw(error(uninstantiation_error(Found), _)).
resource_error(Resource) :- throw(error(resource_error(Resource), _)).
instantiation_error(_) :- throw(error(instantiation_error, _)).
must_be(Type, X) :- is_of_type(Type, X), !.
must_be(var, X) :- !, throw(error(uninstantiation_error(X), _)).
must_be(Type, X) :- ( var(X) ; Type == ground ; Type == list, '$open'(X) ), !, instantiation_error(X).
must_be(Type, X) :- memberchk(Type, [nonneg, positive_integer]), \+ integer(X), !, type_error(integer, X).
must_be(Type, X) :- memberchk(Type, [oneof(_), between(_, _)]), !, domain_error(Type, X).
must_be(Type, X) :- type_error(Type, X).
'$open'(X) :- ( var(X) -> true ; X = [_|Xs], '$open'(Xs) ).
is_of_type(any, _) :- !.
is_of_type(list, X) :- !, is_list(X).
is_of_type(list(Type), Xs) :- !, is_list(Xs), maplist(is_of_type(Type), Xs).
is_of_type(boolean, X) :- !, ( X == true -> true ; X == false ).
is_of_type(nonneg, X) :- !, integer(X), X >= 0.
is_of_type(positive_integer, X) :- !, integer(X), X > 0.
is_of_type(between(Low, High), X) :- !, number(X), X >= Low, X =< High.
is_of_type(oneof(Xs), X) :- !, nonvar(X), memberchk(X, Xs).
is_of_type(negative_integer, X) :- !, integer(X), X < 0.
is_of_type(acyclic, X) :- !, acyclic_term(X).
is_of_type(pair, X) :- !, nonvar(X), X = _-_.
is_of_type(proper_list, X) :- !, is_list(X).
is_of_type(list_or_partial_list, X) :- !, ( is_list(X) -> true ; '$open'(X) ).
is_of_type(char, X) :- !, atom(X), atom_length(X, 1).
is_of_type(code, X) :- !, is_of_type(between(0, 0x10ffff), X), integer(X).
is_of_type(chars, X) :- !, is_of_type(list(char), X).
is_of_type(codes, X) :- !, is_of_type(list(code), X).
is_of_type(text, X) :- !, once(( atom(X) ; string(X) ; is_of_type(chars, X) ; is_of_type(codes, X) )).
is_of_type(Type, X) :-
  (  Type == var -> var(X) ; Type == nonvar -> nonvar(X) ; Type == ground -> ground(X)
  ;  Type == atom -> atom(X) ; Type == atomic -> atomic(X) ; Type == string -> string(X)
  ;  Type == callable -> callable(X) ; Type == compound -> compound(X)
  ;  Type == integer -> integer(X) ; Type == float -> float(X) ; Type == number -> number(X)
  ;  existence_error(type, Type)
  ).
assertion(Goal) :- ( \+ Goal -> throw(error(assertion_error(fail, user:Goal), _)) ; true ).

on_exception(Catcher, Goal, Recovery) :- catch(Goal, Catcher, Recovery).
raise_exception(Ball) :- throw(Ball).
setup_call_cleanup(Setup, Goal, Cleanup) :- once(Setup), call_cleanup(Goal, Cleanup).
with_output_to(Sink, Goal) :-
  '$capture',
  (  catch(Goal, Ball, ('$captured'(atom(_)), throw(Ball)))
  -> '$captured'(Sink)
  ;  '$captured'(atom(_)), fail
  ).
normalize_space(To, Text) :- '$normalize_space'(Text, Tidy), format(To, '~w', [Tidy]).
concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).
concat(A, B, Atom) :- atom_concat(A, B, Atom).
text_concat(A, B, C) :-
  ( ( string(A) ; string(B) ; string(C) ) -> string_concat(A, B, C) ; atom_concat(A, B, C) ).
atomic_concat(A, B, Atom) :- atomic_list_concat([A, B], Atom).
atomics_to_string(Parts, String) :- atomics_to_string(Parts, '', String).
atomics_to_string(Parts, Separator, String) :- atomic_list_concat(Parts, Separator, Atom), atom_string(Atom, String).
term_string(Term, String, Options) :-
  (  var(String) -> with_output_to(string(String), write_term(Term, [quoted(true)|Options]))
  ;  atom_to_term(String, Term, Names), ( memberchk(variable_names(Wanted), Options) -> Wanted = Names ; true )
  ).
read_term_from_atom(Atom, Term, _) :- term_to_atom(Term, Atom).
file_base_name(Path, Base) :- atomic_list_concat(Parts, /, Path), last(Parts, Base).
file_directory_name(Path, Folder) :-
  atomic_list_concat(Parts, /, Path), once(append(Front, [_], Parts)),
  ( Front == [] -> Folder = '.' ; Front == [''] -> Folder = (/) ; atomic_list_concat(Front, /, Folder) ).
directory_file_path(Folder, File, Path) :-
  (  ( Folder == '.' ; sub_atom(File, 0, _, _, /) ) -> Path = File
  ;  sub_atom(Folder, _, _, 0, /) -> atom_concat(Folder, File, Path)
  ;  atomic_list_concat([Folder, File], /, Path)
  ).
gensym(Base, Atom) :- flag(gensym(Base), N, N + 1), Next is N + 1, atom_concat(Base, Next, Atom).
get_flag(Key, Value) :- flag(Key, Value, Value).
set_flag(Key, Value) :- flag(Key, _, Value).
reset_gensym(Base) :- flag(gensym(Base), _, 0).
writef(Template) :- writef(Template, []).
ansi_format(_, Template, Values) :- format(Template, Values).
current_output(current_output).
print_message(Kind, Message) :-
  (  current_predicate(message_hook/3)
  -> '$unsupported'('message_hook/3', 'print_message/2 does not call it')
  ;  \+ memberchk(Kind, [error, warning]) -> true
  ;  Message = format(Template, Values) -> format(user_error, Template, Values), nl(user_error)
  ;  format(user_error, '~p~n', [Message])
  ).

statistics(cputime, Seconds) :- !, Seconds is cputime.
statistics(Key, [Now, Since]) :-
  memberchk(Key, [runtime, walltime, real_time, system_time, process_cputime]), !,
  Now is truncate(cputime * 1000), flag(statistics(Key), Before, Now), Since is Now - Before.
statistics(inferences, _) :- '$unsupported'('counting inferences', 'statistics/2 has no such key').
statistics(_, 0).
call_with_time_limit(Seconds, Goal) :-
  (  Seconds > 0
  -> setup_call_cleanup('$set_alarm'(Seconds, Level), (Goal -> sleep(0)), '$clear_alarm'(Level))
  ;  throw(time_limit_exceeded)
  ).
create_prolog_flag(Flag, Value, Options) :-
  ( memberchk(keep(true), Options), current_prolog_flag(Flag, _) -> true ; set_prolog_flag(Flag, Value) ).
debug(Topic) :- set_flag(debugging(Topic), 1).
nodebug(Topic) :- set_flag(debugging(Topic), 0).
debugging(Topic) :- get_flag(debugging(Topic), 1).
debug(Topic, Template, Values) :-
  ( debugging(Topic) -> format(user_error, '% ', []), print_message(warning, format(Template, Values)) ; true ).
set_random(Option) :-
  ( Option == seed(random) -> true ; '$unsupported'('set_random/1', 'for numbers that repeat, declare a chr_function') ).
initialization(Goal) :- once(Goal).
time(Goal) :- call(Goal).
'?-'(Goal) :- call(Goal).

% These steer SWI-Prolog's loader, debugger or memory, and have nothing to do here.
use_module(File) :- ( File = library(_) -> true ; '$unsupported'('loading a file from a goal', 'use a directive') ).
use_module(File, _) :- use_module(File).
ensure_loaded(File) :- use_module(File).
style_check(_).
prolog_load_context(_, _) :- fail.
chr_trace.
chr_notrace.
chr_leash(_).
trace.
notrace.
tracing :- fail.
leash(_).
visible(_).
debug.
nodebug.
garbage_collect.
statistics.
ttyflush.
