// Run by .ci/steps/56-browser beside the reports that it makes. Each check uses a page as a reader
// would, in a frame of its own size. The title ends as "passed", or lists the failures.
const LAPTOPS = [[1366, 768], [1280, 800]];
const PHONES = [[360, 740], [390, 844]];
const REPORTS = ['many', 'noisy', 'one', 'costs', 'long'];

function expect(what, actual, expected) {
  if (JSON.stringify(actual) !== JSON.stringify(expected))
    throw new Error(`${what}: ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}`);
}

const all = (selector, within) => [...within.querySelectorAll(selector)];
const box = element => element.getBoundingClientRect();
const shown = element => element.checkVisibility();
const section = (page, name) => all('h3', page).find(heading => heading.textContent === name);
const tableAfter = heading =>
  all('table', heading.ownerDocument).find(
    table => heading.compareDocumentPosition(table) & Node.DOCUMENT_POSITION_FOLLOWING);

function opensWithItsAnswer(page, view) {
  const findings = all('.findings p', page);
  expect('findings', findings.length, 3);
  const profile = page.querySelector('.chooser');
  const parts = [...findings, page.querySelector('table'), profile.querySelector('svg'),
                 profile.querySelector('.boxes')];
  expect('parts below the first screen',
         parts.filter(part => box(part).bottom > view.innerHeight).map(part => part.tagName), []);
}

// A sentence is a run of five words or more that ends with a full stop.
function saysThingsOnce(page) {
  const sentences = all('p, li, caption, figcaption, summary', page)
    .flatMap(part => part.textContent.split(/(?<=\.) /))
    .filter(text => text.endsWith('.') && text.split(' ').length >= 5);
  expect('repeated', sentences.find((text, i) => sentences.indexOf(text) < i), undefined);
}

function foldsTheProblems(page, view) {
  const tables = all('h3', page).map(tableAfter);
  const open = () => tables.filter(shown).length;
  expect('open at first', open(), 0);
  const link = all('nav a', page).find(one => one.textContent === 'rosenbrock');
  for (const time of ['first', 'second']) {
    link.click();
    expect(`open after the ${time} click on its link`,
           shown(tableAfter(section(page, 'rosenbrock'))), true);
    section(page, 'rosenbrock').click();
    expect('open after a click on its heading', open(), 0);
  }
  link.click();
  view.dispatchEvent(new Event('beforeprint'));
  expect('open in print', open(), tables.length);
  view.dispatchEvent(new Event('afterprint'));
  expect('open after printing', open(), 1);
}

function opensAtItsAddress(page) {
  const heading = page.querySelector('h3:target');
  expect('open', all('h3', page).map(tableAfter).filter(shown).length, 1);
  expect('its table shows', shown(tableAfter(heading)), true);
}

// Text in the drawn figures has 13 pixels at their own width.
function fitsAPhone(page) {
  for (const fold of all('details', page)) fold.open = true;
  const width = page.documentElement.clientWidth;
  expect('the width of the page', page.documentElement.scrollWidth, width);
  const prose = all('p, li, caption, figcaption, h1, h2, h3, h4, label, .chooser text', page);
  expect('text beyond the edge',
         prose.find(part => box(part).right > width || box(part).left < 0)?.textContent, undefined);
  for (const table of all('table', page)) {
    table.parentNode.scrollLeft = 1e6;
    expect('a table scrolls to its last column', box(table).right <= width, true);
  }
  expect('small figures',
         all('img', page).filter(img => 13 * img.width / img.naturalWidth < 10).length, 0);
  for (const figure of all('.chooser', page)) {
    const labels = all('text', figure).filter(text => box(text).width > 0).map(box);
    expect('small labels', labels.filter(label => label.height < 12).length, 0);
    const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right &&
                              a.top < b.bottom && b.top < a.bottom;
    expect('labels overlap', labels.some(a => labels.some(b => overlap(a, b))), false);
  }
}

const drawn = figure => all('svg path[data-solver]', figure).filter(p => p.getClientRects().length);
const names = figure => drawn(figure).map(path => path.textContent).sort();
const ticked = figure => all('input:checked', figure).map(one => one.parentNode.textContent).sort();
const label = (figure, name) => all('label', figure).find(one => one.textContent === name);
const press = (figure, value) => figure.querySelector(`button[value=${value}]`).click();

// Solver sK costs K on both problems, but the last, which has an awkward name, fails on one.
const awkward = '<b>&"x"';

function choosesSolvers(page) {
  const figures = all('figure.chooser', page);
  const leaders = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map(k => `s${k}`);
  const expectShown = (what, expected) => figures.forEach(figure => {
    expect(`${what}, curves of ${figure.id}`, names(figure), [...expected].sort());
    expect(`${what}, boxes of ${figure.id}`, ticked(figure), [...expected].sort());
  });
  expect('profiles', figures.map(f => f.id), ['performance-profile', 'data-profile', 'ecdf']);
  expectShown('at first', leaders);
  label(figures[0], 's1').click();
  expectShown('without one', leaders.slice(1));
  press(figures[1], 'none');
  expectShown('none', []);
  figures[2].querySelector('summary').click();
  for (const name of [awkward, 's1', 's10']) label(figures[2], name).click();
  expectShown('three', [awkward, 's1', 's10']);

  const curve = name => drawn(figures[0]).find(path => path.textContent === name);
  const rise = name => curve(name).getBBox().height;
  expect('half solved', Math.round(100 * rise(awkward) / rise('s10')), 50);
  const tic = all('text', figures[0]).find(text => text.textContent === '10');
  expect('the step at ratio 10', curve('s10').getAttribute('d').match(/H([\d.]+)/)[1] + '%',
         tic.getAttribute('x'));

  press(figures[0], 'all');
  expectShown('all', [...leaders, awkward]);
  press(figures[0], 'leaders');
  expectShown('leaders again', leaders);
}

function sortsATable(page) {
  const table = tableAfter(all('h2', page).find(heading => heading.textContent === 'Solvers'));
  const ratio = all('th', table).find(head => head.textContent === 'mean ratio');
  ratio.click();
  ratio.click();
  expect('the greatest first', table.tBodies[0].rows[0].cells[0].textContent, awkward);
}

const checks = [];

function add(report, [width, height], tests, hash = '') {
  const frame = document.createElement('iframe');
  Object.assign(frame, {width, height, src: `${report}/index.html${hash}`});
  document.body.append(frame);
  checks.push(...tests.map(test => ({test, frame, name: `${report} at ${width}, ${test.name}`})));
}

for (const report of REPORTS) {
  for (const size of LAPTOPS) add(report, size, [opensWithItsAnswer, saysThingsOnce]);
  for (const size of PHONES) add(report, size, [fitsAPhone]);
}
add('many', LAPTOPS[0], [foldsTheProblems]);
add('many', LAPTOPS[0], [opensAtItsAddress], '#s9');
add('costs', LAPTOPS[0], [choosesSolvers, sortsATable]);

onload = () => {
  const failures = [];
  for (const {test, frame, name} of checks)
    try {
      test(frame.contentDocument, frame.contentWindow);
    } catch (error) {
      failures.push(`${name}: ${error.message}`);
    }
  document.title = failures.join(' | ') || 'passed';
};
