import { useState } from 'preact/hooks';

/** State about a subject, which goes back to `initial` when the subject is another. */
export function useStateOf<T>(subject: unknown, initial: T): [value: T, set: (value: T) => void] {
  const [state, setState] = useState({ subject, value: initial });
  return [
    state.subject === subject ? state.value : initial,
    (value) => setState({ subject, value }),
  ];
}
