'use strict';

// Senders choose some of what is shown here, so it only ever goes into textContent.

const GATE_NOTES = {
  OPEN: 'accepting',
  HELD: 'uploads are waiting for memory',
  NO_DEMAND: 'no connection was asked for',
  AT_CONNECTION_CAP: 'at its cap on connections',
  SHORT_OF_DESCRIPTORS: 'short of descriptors',
  BACKING_OFF: 'an accept failed',
};

const CONNECTION_NOTES = {
  token: 'without the token',
  handshake: 'whose TLS handshake failed',
  content: 'that sent something other than lines',
  server: 'whose records could not be stored',
  reset: 'that broke',
  idle: 'closed as idle',
};

const count = (n) => n.toLocaleString('en-US');

function size(bytes) {
  const units = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  return `${(bytes / 1024 ** power).toFixed(power === 0 ? 0 : 1)} ${units[power]}`;
}

function show(id, text, tone = '') {
  Object.assign(document.getElementById(id), { textContent: text, className: tone });
}

function fill(id, rows, whenEmpty) {
  const body = document.getElementById(id);
  const shown = JSON.stringify(rows);
  if (body.shown === shown) {
    return; // Leaves a selection alone.
  }
  body.shown = shown;
  body.replaceChildren();
  for (const cells of rows) {
    const row = body.insertRow();
    cells.forEach((text) => (row.insertCell().textContent = text));
  }
  if (rows.length === 0) {
    const cell = body.insertRow().insertCell();
    Object.assign(cell, { textContent: whenEmpty, className: 'empty', colSpan: 5 });
  }
}

function shape(name, attributes, text = '') {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  element.textContent = text;
  return element;
}

function plot(history) {
  const svg = document.getElementById('plot');
  const [left, top, right, bottom] = [72, 20, svg.clientWidth - 4, svg.clientHeight - 22];
  const latest = history.at(-1);
  const seconds = Math.max(1, Math.ceil((latest.time - history[0].time) / 60_000)) * 60;
  const ceiling = Math.max(...history.map((sample) => Math.max(sample.limit, sample.open)));
  const x = (time) => right - ((latest.time - time) / 1000 / seconds) * (right - left);
  const y = (value) => bottom - (value / ceiling) * (bottom - top);
  const points = (field) => history.map((s) => `${x(s.time)},${y(s[field])}`).join(' ');
  const label = (atX, atY, anchor, text) =>
    shape('text', { x: atX, y: atY, 'text-anchor': anchor }, text);

  const shut = history.slice(1).flatMap((sample, before) => {
    const from = x(history[before].time);
    const band = { x: from, y: top, width: Math.max(0, x(sample.time) - from), height: bottom - top };
    return sample.shut ? [shape('rect', { class: 'shut', ...band })] : [];
  });
  const grid = [0, Math.round(ceiling / 2), ceiling].flatMap((value) => [
    shape('line', { class: 'grid', x1: left, x2: right, y1: y(value), y2: y(value) }),
    label(left - 8, y(value) + 4, 'end', count(value)),
  ]);
  svg.replaceChildren(
    ...shut,
    ...grid,
    shape('line', { class: 'limit', x1: left, x2: right, y1: y(latest.limit), y2: y(latest.limit) }),
    shape('polyline', { class: 'open', points: points('open') }),
    label(right, y(latest.limit) - 6, 'end', 'limit'),
    label(left, bottom + 18, 'start', `${seconds / 60} min ago`),
    label(right, bottom + 18, 'end', 'now'),
  );
}

function drops({ handshakes, connections, datagrams, unmatched }) {
  return [
    ['HTTPS connections whose TLS handshake failed', handshakes],
    ...Object.entries(connections).map(([why, n]) => [`TCP connections ${CONNECTION_NOTES[why] ?? why}`, n]),
    ['UDP datagrams', datagrams],
    ['Values that ?select= left unmatched', unmatched],
  ].flatMap(([what, n]) => (n > 0 ? [[what, count(n)]] : []));
}

function showIfKnown(id, known, text, note, tone) {
  document.getElementById(id).parentElement.hidden = !known;
  if (known) {
    show(id, text, tone);
    show(`${id}-note`, note);
  }
}

function render({ status, gate, uploads, free, expiry, history, streams, dropped, rejections }) {
  const open = gate.status === 'OPEN';
  show('status', status.toLowerCase().replace('_', ' '), status === 'READY' ? 'good' : 'bad');
  show('gate', open ? 'Open' : 'Shut', open ? 'good' : 'bad');
  show('gate-note', GATE_NOTES[gate.status] ?? gate.status);
  show('descriptors', count(gate.descriptors));
  show('descriptors-note', `of ${count(gate.limit)}; connections: ${count(gate.connections)}`);
  show('rate', count(streams.reduce((sum, stream) => sum + stream.rate, 0)));
  show('rate-note', `uploads: ${count(uploads.active)}; waiting: ${count(uploads.waiting)}`);
  show('buffered', size(uploads.buffered));
  show('buffered-note', `of ${size(uploads.limit)}`);
  showIfKnown('free', free >= 0, size(free), 'for the data folder', status === 'DISK_FULL' ? 'bad' : '');
  const days = Math.floor((new Date(expiry) - history.at(-1).time) / 86_400_000);
  showIfKnown('expiry', expiry, days < 0 ? 'Expired' : `${count(days)} days`, `until ${expiry}`, days < 14 ? 'bad' : '');
  plot(history);
  fill(
    'streams',
    streams.map((s) => [s.name, count(s.rate), count(s.accepted), count(s.rejected), size(s.bytes)]),
    'Nothing has been stored yet.',
  );
  fill('dropped', drops(dropped), 'Nothing.');
  fill(
    'rejections',
    rejections.map((r) => [new Date(r.time).toLocaleTimeString(), r.stream, r.message]),
    'None.',
  );
}

async function refresh() {
  try {
    // Not a relative URL: fetch refuses one if the page's own has a password in it.
    const url = new URL('status.json', location.origin + location.pathname);
    const reply = await fetch(url, { signal: AbortSignal.timeout(5000) });
    if (!reply.ok) {
      throw new Error(`status ${reply.status}`);
    }
    render(await reply.json());
    document.body.classList.remove('stale');
  } catch (failure) {
    show('status', `no answer from the server (${failure.message})`, 'bad');
    document.body.classList.add('stale');
  }
  setTimeout(refresh, 1000);
}

refresh();
