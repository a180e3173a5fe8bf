// The flags of SWI-Prolog that change what a program means, and that are fixed here.

export const FIXED_FLAGS: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ['allow_dot_in_atom', 'false'],
  ['allow_variable_name_as_functor', 'false'],
  ['back_quotes', 'codes'],
  ['bounded', 'false'],
  ['char_conversion', 'false'],
  ['character_escapes', 'true'],
  ['dialect', 'equiv'],
  ['float_format', ''],
  ['float_overflow', 'error'],
  ['float_rounding', 'to_nearest'],
  ['float_undefined', 'error'],
  ['float_underflow', 'ignore'],
  ['float_zero_div', 'error'],
  ['integer_rounding_function', 'toward_zero'],
  ['iso', 'false'],
  ['prefer_rationals', 'false'],
  ['rational_syntax', 'compatibility'],
  ['unknown', 'error'],
  ['var_prefix', 'false'],
]);

/** Whether a flag only tunes SWI-Prolog's loader, top level, debugger or memory. */
export function isTuning(flag: string): boolean {
  return /^((verbose|toplevel_|chr_toplevel_|debug|optimise|answer_|warn_|color_|agc_).*|gc|stack_limit|encoding|autoload|generate_debug_info|last_call_optimisation|report_error|access_level|compile_meta_arguments|clpfd_goal_expansion)$/.test(
    flag,
  );
}
