// The parts of SWI-Prolog that are not here. A program that caught their absence as an unknown
// predicate would go on to another answer than SWI-Prolog's, so a call of one ends the query.

const FEATURES: readonly (readonly [string, RegExp])[] = [
  [
    'access to files, input and processes',
    /^(open(_string)?|close|see(n|ing)?|tell(ing)?|told|read(_term|_line_to_\w+|_file_to_\w+|_string|ln)?|(get|peek)_(char|code|byte)|get0?|get_single_char|set_(in|out)put|current_input|at_end_of_stream|exists_(file|directory)|delete_file|phrase_from_file|csv_read_file|shell|getenv|process_create|http_\w+|tcp_\w+)$/,
  ],
  ['loading a file from a goal', /^(consult|load_files|include|\[\|\])$/],
  [
    'concurrency',
    /^((thread|engine|mutex|message_queue|concurrent)_\w+|concurrent|with_mutex|first_solution)$/,
  ],
  ['delimited control', /^(reset|shift|call_continuation)$/],
  ['tabling', /^(table|tnot|undefined|abolish_all_tables)$/],
  [
    'the domains and labelling of clpfd',
    /^(in|ins|label|labeling|indomain|all_(different|distinct)|scalar_product|tuples_in|global_cardinality|zcompare|fd_\w+|#[<=>]*==[<=>]*|#\\\/?|#\/\\)$/,
  ],
  ['clpr, clpq and clpb', /^(\{\}|entailed|maximize|minimize|bb_inf|sat|taut|sat_count)$/],
  [
    "SWI-Prolog's layout of terms",
    /^(nb_link(arg|val)|variant_(hash|sha1)|term_size|\w+_nb_set|nb_set_to_list|record)$/,
  ],
  ['the debugger and messages', /^(spy|nospy|print_message_lines|message_to_codes)$/],
  ['clause references', /^(assert[az]?|clause|nth_clause|instance)$/],
  ['dicts', /^((get|put|del|is)_dict|dict_(pairs|create))$/],
  ['counting inferences', /^call_with_(depth|inference)_limit$/],
  [
    'library(heaps), library(rbtrees) and library(ugraphs)',
    /^(\w+_heap|heap_\w+|rb_\w+|\w+_rbtree|\w+_ugraph)$/,
  ],
];

/** The feature that an unknown predicate belongs to, if it is one of SWI-Prolog's. */
export function leftOut(name: string): string | undefined {
  return FEATURES.find(([, names]) => names.test(name))?.[0];
}
