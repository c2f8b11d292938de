/** A site's home page. The address bar shows an admin page at the moment that the keys are copied. */
export function wordPressHome(url: string): string {
  return url.replace(/(?<=[^/])\/(wp-admin|wp-json|wp-login\.php)([/?#].*)?$/, "");
}
