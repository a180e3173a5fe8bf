import { useMemo, useState } from 'preact/hooks';

/** State about a subject, which goes back to `initial` whenever the subject changes. */
export function useStateOf<T>(subject: unknown, initial: T): [value: T, set: (value: T) => void] {
  // A subject that comes back, such as an example, starts afresh too.
  const turn = useMemo(() => ({}), [subject]);
  const [state, setState] = useState({ turn, value: initial });
  return [state.turn === turn ? state.value : initial, (value) => setState({ turn, value })];
}
