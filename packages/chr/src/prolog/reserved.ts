export const CONSTRUCTS = [',/2', ';/2', '|/2', '->/2', '*->/2', ':/2', '!/0'];

const RESERVED = new Set([
  ...CONSTRUCTS,
  ...`true/0 fail/0 false/0 halt/0 halt/1 repeat/0 once/1 \\+/1 catch/3 throw/1 call/1 call/2 call/3
    call/4 call/5 call/6 call/7 call/8 findall/3 bagof/3 setof/3 phrase/2 phrase/3 =/2 \\=/2 ==/2
    \\==/2 @</2 @>/2 @=</2 @>=/2 compare/3 is/2 =:=/2 =\\=/2 </2 >/2 =</2 >=/2 var/1 nonvar/1 atom/1
    number/1 integer/1 float/1 atomic/1 compound/1 callable/1 ground/1 acyclic_term/1 functor/3
    arg/3 =../2 copy_term/2 term_variables/2 numbervars/3 subsumes_term/2 unify_with_occurs_check/2
    length/2 sort/2 keysort/2 atom_chars/2 atom_codes/2 atom_concat/3 atom_length/2 char_code/2
    number_chars/2 number_codes/2 sub_atom/5 asserta/1 assertz/1 retract/1 retractall/1 abolish/1
    clause/2 current_predicate/1 predicate_property/2 dynamic/1 nl/0 nl/1 write/1 write/2 writeq/1
    writeq/2 write_canonical/1 write_canonical/2 write_term/2 write_term/3 put_char/1 put_char/2
    put_code/1 put_code/2 flush_output/0 flush_output/1 read/1 op/3 current_op/3 set_prolog_flag/2
    current_prolog_flag/2`.split(/\s+/),
]);

/** As in SWI-Prolog, a program may define anything but the predicates of the ISO standard. */
export function isReserved(id: string): boolean {
  return RESERVED.has(id);
}
