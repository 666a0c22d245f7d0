// Data comes as scripts, since a site that is opened from disk may not fetch files.

/** Resolves with the script's element once it has run, or has failed to load. */
export function loadScript(url: URL): Promise<HTMLScriptElement> {
  return new Promise((resolve) => {
    const script = document.createElement('script');
    script.onload = script.onerror = () => resolve(script);
    script.src = url.href;
    document.head.append(script);
  });
}
