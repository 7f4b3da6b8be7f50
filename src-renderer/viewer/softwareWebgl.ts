let known: boolean | undefined;

/** Whether WebGL runs on the processor, as it does without a graphics card and in most remote desktops. */
export function isSoftwareWebgl(): boolean {
  if (known === undefined) {
    const gl = document.createElement('canvas').getContext('webgl2');
    const info = gl?.getExtension('WEBGL_debug_renderer_info');
    known = /swiftshader|llvmpipe|basic render/i.test(info ? gl?.getParameter(info.UNMASKED_RENDERER_WEBGL) : '');
    gl?.getExtension('WEBGL_lose_context')?.loseContext();
  }
  return known;
}
