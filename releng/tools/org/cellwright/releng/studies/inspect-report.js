// Runs at the end of a report, and replaces it with what the browser made of it.
const all = selector => [...document.querySelectorAll(selector)];
const faults = [];
const demand = (met, fault) => met || faults.push(fault);

demand(all('img, link, iframe, [src]').length === 0 && all('script').length === 1, 'it needs other files or scripts');
demand(document.documentElement.scrollWidth <= innerWidth, 'it is wider than the window');
demand(all('.wide').every(box => box.scrollWidth <= box.clientWidth), 'a table must be scrolled');
for (const id of ['ranking', 'heat-map', 'cost', 'schematic1']) {
  demand(document.getElementById(id)?.offsetHeight > 100, `${id} is missing`);
}
for (const drawing of all('div > svg')) {
  const frame = drawing.getBoundingClientRect();
  for (const text of drawing.querySelectorAll('text')) {
    const box = text.getBoundingClientRect();
    demand(box.width > 0 && box.left >= frame.left - 1 && box.right <= frame.right + 1
        && box.top >= frame.top - 1 && box.bottom <= frame.bottom + 1, `"${text.textContent}" is cut off`);
  }
}
demand(all('.charts polyline').every(line => line.getBBox().width > 20), 'a curve is empty');

const rows = all('#heat-map a');
for (const row of rows) {
  row.querySelector('rect').dispatchEvent(new MouseEvent('click', {bubbles: true}));
  const ending = row.querySelector('text').textContent.split('\u2026').pop();
  demand(document.querySelector(':target h3')?.textContent.includes(ending), `a click on "${ending}" leads elsewhere`);
}
const failed = all('#heat-map text').filter(text => text.textContent === 'failed');
document.documentElement.textContent = `${rows.length} rows, ${failed.length} failed cells, `
    + `${all('.charts > svg').length} charts, faults: ${faults.join('; ') || 'none'}`;
