// Shows the times in messages as Discord does: in the reader's language and time zone.

const FORMATS = {
  t: { timeStyle: "short" },
  T: { timeStyle: "medium" },
  d: { dateStyle: "short" },
  D: { dateStyle: "long" },
  f: { dateStyle: "long", timeStyle: "short" },
  F: { dateStyle: "full", timeStyle: "short" },
};
const SECONDS = { year: 31536000, month: 2592000, day: 86400, hour: 3600, minute: 60 };

function relative(date, locale) {
  const seconds = (date - Date.now()) / 1000;
  const [unit, size] = Object.entries(SECONDS).find(([, size]) => Math.abs(seconds) >= size) ?? ["second", 1];
  return new Intl.RelativeTimeFormat(locale).format(Math.round(seconds / size), unit);
}

function showTimes() {
  const locale = document.getElementById("replies").lang;
  for (const time of document.querySelectorAll("time")) {
    const [date, format] = [new Date(time.dateTime), time.dataset.format];
    const text = format === "R" ? relative(date, locale) : date.toLocaleString(locale, FORMATS[format]);
    if (time.textContent !== text) time.textContent = text;
  }
}
