// Writing numbers. Reading them is the server's job, so that a form and a table agree.

import { settings } from "./address.js";

export const BLANK = "—";
export const SYSTEMS = [
  ["si", "kN, mm, MPa"],
  ["mks", "tonf, cm, kgf/cm²"],
  ["us", "kip, in, psi"],
];

const marked = (digits) => (settings.decimal === "comma" ? digits.replace(".", ",") : digits);

export const fixed = (value, decimals) => (value == null ? BLANK : marked(value.toFixed(decimals)).replace("-", "−"));

/** Four significant figures, or every whole digit. */
export const figure = (value) =>
  fixed(value, value ? Math.min(Math.max(3 - Math.floor(Math.log10(Math.abs(value))), 0), 8) : 0);

/** Without zeros at the end, as a report prints it: two curtains must not read 2.000. */
export const shortFigure = (value) => figure(value).replace(/([.,]\d*?)0+$/, "$1").replace(/[.,]$/, "");

/** A number for an input field. 2.375 is written 2.3750, because the server refuses what may mean thousands. */
export function typed(value) {
  if (typeof value !== "number") return value;
  const digits = String(Number(value.toPrecision(7)));
  return marked(/^-?[1-9]\d{0,2}\.\d{3}$/.test(digits) ? `${digits}0` : digits);
}

export const typedFields = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, typed(value)]));

/** What was typed, with `unit` after it unless it ends in one. */
export const withOwnUnit = (text, unit) => (/\d\s*$/.test(text) ? `${text} ${unit}` : text);

export const withUnit = (label, unit) => (unit ? `${label} [${unit}]` : label);

/** A demand over its capacity. One over 1 never reads as 1.00. */
export const ratioText = (ratio) => fixed(ratio && Math.max(ratio + 1e-9, ratio > 1 + 1e-9 ? 1.01 : -Infinity), 2);
