import { shallowRef, watch, type Ref } from 'vue';

/** An element's size in CSS pixels; zero until it is laid out. */
export function useSize(element: Readonly<Ref<HTMLElement | null>>): Ref<{ width: number; height: number }> {
  const size = shallowRef({ width: 0, height: 0 });
  watch(element, (target, _, onCleanup) => {
    if (!target) return;
    const observer = new ResizeObserver(([{ contentRect }]) => (size.value = contentRect));
    observer.observe(target);
    onCleanup(() => observer.disconnect());
  });
  return size;
}
