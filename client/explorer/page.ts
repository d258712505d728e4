import { Uri, type Webview } from 'vscode';

/** The page holds none of the user's text, since its script builds the content. */
export function pageOf(webview: Webview, bundles: Uri): string {
  const nonce = crypto.randomUUID();
  const address = (name: string): string => webview.asWebviewUri(Uri.joinPath(bundles, name)).toString();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  // Unless it finds an element of this id, cytoscape adds an inline style sheet, which the policy forbids.
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Game explorer</title>
<link id="__________cytoscape_stylesheet" rel="stylesheet" nonce="${nonce}" href="${address('explorer.css')}">
</head>
<body><script nonce="${nonce}" src="${address('explorer.js')}"></script></body>
</html>`;
}
