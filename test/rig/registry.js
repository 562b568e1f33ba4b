import { tgz } from './archives';
import { serve } from './server';

/** A loopback npm registry with one package. `versions` maps each to its files, and may grow. Gives the .npmrc for it. */
export async function registry(name, versions, home) {
  const { url } = await serve((request, response) => {
    const version = /\/-\/(.*)\.tgz$/.exec(request.url)?.[1];
    if (version)
      return response.end(tgz(Object.entries(versions[version]).map(([file, text]) => [`package/${file}`, text])));
    if (decodeURIComponent(request.url) !== `/${name}`) return response.writeHead(404).end('{}');
    const manifests = Object.keys(versions).map((each) => [
      each,
      { name, version: each, dist: { tarball: `${url}/-/${each}.tgz` } },
    ]);
    response.end(
      JSON.stringify({ name, 'dist-tags': { latest: manifests.at(-1)[0] }, versions: Object.fromEntries(manifests) }),
    );
  });
  return `registry=${url}/\ncache=${home.replaceAll('\\', '/')}/npm-cache\nupdate-notifier=false\nfetch-retries=0\n`;
}
