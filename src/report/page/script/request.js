// Asking the workspace. Addresses are relative, so each carries the token that the page's own has.

/** The workspace holds to this too. A browser cannot read its answer while it is still sending. */
const LARGEST_FILE = 128 * 2 ** 20;

/** The workspace said no, or did not answer. The message is for the user. */
export class Refusal extends Error {}

/**
 * @param {string} path
 * @param {Record<string, string>} [query]
 */
export function address(path, query) {
  return query ? `${path}?${new URLSearchParams(query)}` : path;
}

/**
 * A GET; or, given a body, a POST of a file or of JSON.
 * @param {string} url
 * @param {object} [body]
 * @returns {Promise<any>}
 */
export async function request(url, body) {
  const json = { headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const options = body ? { method: "POST", ...(body instanceof Blob ? { body } : json) } : {};
  const response = await fetch(url, options).catch(() => {
    throw new Refusal("无法连接工作台。如已关闭，请重新启动，并使用新打开的页面。");
  });
  const answer = await response.json().catch(() => null);
  if (!response.ok) throw new Refusal(answer?.error ?? `工作台拒绝了该请求（${response.status}）。`);
  return answer;
}

/**
 * @param {string} path
 * @param {{name: string, file: File}} dropped
 */
export async function upload(path, { name, file }) {
  if (file.size > LARGEST_FILE) throw new Refusal(`${name}：文件大于 128 MiB，超出上限`);
  return request(address(path, { name }), file);
}

/**
 * The words of a refusal. Anything else is a bug, and is thrown on.
 * @param {unknown} error
 */
export function refusalText(error) {
  if (error instanceof Refusal) return error.message;
  throw error;
}

/**
 * An ISO 8601 time with the reviewer's own offset.
 * @param {Date} now
 */
export function localTime(now) {
  const minutes = -now.getTimezoneOffset();
  const offset = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  return new Date(now.getTime() + minutes * 60_000).toISOString().replace("Z", (minutes < 0 ? "-" : "+") + offset);
}
