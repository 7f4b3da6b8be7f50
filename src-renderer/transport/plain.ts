/** A deep copy without Vue's proxies, on which Electron's bridge throws, and without undefined fields. */
export function plain<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value));
}
