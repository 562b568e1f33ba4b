import { project } from '../rig/project';

async function remade(files, value, answer, prepare) {
  const p = project(Object.fromEntries(Object.entries(files).map(([name, text]) => [`p/${name}`, text])));
  await prepare?.(p);
  const { stderr } = await p.ok('new', 't', '--from-dir', 'p', '--var', `name=${value}`);
  await p.ok('create', 't', 'x', '--no-lock', '--set', `name=${answer}`);
  return { p, stderr, tree: p.tree('x') };
}

test('every file that git tracks is kept, though it is ignored', async () => {
  const tracked = { '.gitignore': '.env*\ndist\n', '.env.example': '', 'dist/a/b': '', 'test/node_modules/c': '' };
  const { tree } = await remade(tracked, 'shop', 'shop', async (p) => {
    await p.spawn('git', ['init', '-q'], { cwd: 'p' });
    await p.spawn('git', ['add', '-f', '.'], { cwd: 'p' });
    p.write({ 'p/.env': '', 'p/dist/a/built': '', 'p/node_modules/d': '', 'p/untracked': '' });
  });
  expect(tree).toEqual({ ...tracked, untracked: '' });
});

test('every spelling is found, and what only looks like one is reported', async () => {
  const text = 'PetShop petshop PETSHOP_HOST Petshop a%2Fpetshop Pet shop, pet.shop X-Pet-Shop\nlibpetshop';
  const { tree, stderr } = await remade({ 'a.txt': text }, 'PetShop', 'BookStore');
  expect(tree['a.txt']).toBe(
    'BookStore bookstore BOOKSTORE_HOST Bookstore a%2Fbookstore Book store, book.store X-Book-Store\nlibpetshop',
  );
  expect(stderr).toMatch(/1 place looks like --var name.*\s+p\/a.txt:2 {2}libpetshop/);
});

test('the case of one word is told by its place, or else reported', async () => {
  const files = {
    'shop/main.py': 'import shop\nclass Shop: shop_id = SHOP\n',
    'a.js': 'const shop = getShop("https://x.example/shop");\n',
    'README.md': '# Shop\n',
    'b.yml': 'a: shop-api\nb: shop\n',
  };
  const { tree, stderr } = await remade(files, 'shop', 'book store');
  expect(tree).toEqual({
    'book_store/main.py': 'import book_store\nclass BookStore: book_store_id = BOOK_STORE\n',
    'a.js': 'const bookStore = getBookStore("https://x.example/book-store");\n',
    'README.md': '# Book Store\n',
    'b.yml': 'a: book-store-api\nb: book store\n',
  });
  expect(stderr).toMatch(/in 1 place the case of "shop" could not be told.*\s+p\/b.yml:2/);
});

test('a file full of braces gets one raw block, or is not rendered', async () => {
  const files = {
    'one.yml': 'app: pet-shop\n{{- with .a }}\na: {{ . }}\n{{- end }}\nend: 1\n',
    'many.yml': 'a: {{ include "pet-shop.name" . }}\nb: ${PET_SHOP} {{ .b }}\n',
    'none.yml': '{{ .a }}',
  };
  const { p, tree } = await remade(files, 'pet-shop', 'sky');
  expect(p.tree('t/template')).toEqual({
    'one.yml.njk': 'app: {{ name | kebab }}\n{% raw %}{{- with .a }}\na: {{ . }}\n{{- end }}{% endraw %}\nend: 1\n',
    'many.yml.njk': expect.stringContaining(
      '{% raw %}a: {{ include "[[ name | kebab ]].name" . }}\nb: ${[[ name | constant ]]} {{ .b }}\n{% endraw %}',
    ),
    'none.yml': '{{ .a }}',
  });
  expect(tree['many.yml']).toBe('a: {{ include "sky.name" . }}\nb: ${SKY} {{ .b }}\n');
});

test('the given spelling keeps its case where the project has others too', async () => {
  const { tree } = await remade({ 'bin/pet-shop.sh': 'pet-shop', 'z.js': 'PetShop' }, 'pet-shop', 'Book Store');
  expect(tree).toEqual({ 'bin/book-store.sh': 'book-store', 'z.js': 'BookStore' });
  expect((await remade({ a: 'my-host' }, 'my-host', 'db.Example.org')).tree).toEqual({ a: 'db.Example.org' });
});

test('a number is not looked for inside a longer one', async () => {
  const { tree, stderr } = await remade({ a: '8080 180800' }, '8080', '80');
  expect([tree, stderr.includes('warning')]).toEqual([{ a: '80 180800' }, false]);
});
