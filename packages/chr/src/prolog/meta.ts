// Which arguments of the built-in and library predicates name something in the caller's module.

/**
 * A character for each argument. A digit is a goal that will get so many more arguments, `^` a goal
 * after existential variables, `:` any other term that is read in the caller's module, and `.` data.
 */
const ARGUMENTS = `,00 ;00 |00 ->00 *->00 \\+0 not0 once0 ignore0 forall00 foreach00 ^.0 ?-0 time0
  call0 call1. call2.. call3... call4.... call5..... call6...... call7....... apply:.
  catch0.0 catch_with_backtrace0.0 on_exception.00 call_cleanup00 setup_call_cleanup000 assertion0
  $count0. findall.0. findall.0.. findnsols..0. bagof.^. setof.^. aggregate_all.0. aggregate_all..0.
  aggregate.^. aggregate..^. limit.0 offset.0 order_by.0 call_nth0. distinct0 distinct.0 freeze.0 when.0
  call_with_time_limit.0 with_output_to.0 initialization0 phrase:. phrase:.. call_dcg:..
  maplist1. maplist2.. maplist3... maplist4.... checklist1.
  foldl3... foldl4.... foldl5..... foldl6...... scanl3... include1.. exclude1.. sublist1..
  partition1... partition2.... convlist2.. predsort3.. map_list_to_pairs2.. max_member2..
  min_member2.. map_assoc1. map_assoc2.. mapargs2.. mapsubterms2.. >>.: >>.:. >>.:.. >>.:... >>.:.... >>.:..... >>.:......
  assert: asserta: assertz: retract: retractall: clause:. abolish: abolish:. dynamic: listing:
  current_predicate: current_predicate.: predicate_property:. current_chr_constraint:`;

const BY_INDICATOR: ReadonlyMap<string, string> = /* @__PURE__ */ (() =>
  new Map(
    ARGUMENTS.split(/\s+/).map((entry) => {
      const [, name, kinds] = /^(.+?)([\d^:.]+)$/.exec(entry) as RegExpExecArray;
      return [`${name}/${kinds.length}`, kinds];
    }),
  ))();

export function metaArguments(name: string, arity: number): string | undefined {
  return BY_INDICATOR.get(`${name}/${arity}`);
}
