export class ApiError extends Error {
  override name = 'ApiError';
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Gives the answer's JSON or text, whose type the caller names, or throws ApiError with the problem's detail. */
export type Api = <Answer = unknown>(method: string, path: string, body?: unknown) => Promise<Answer>;

export function apiClient(apiUrl: string, token: string): Api {
  return async (method, path, body) => {
    const isFile = body instanceof Uint8Array;
    const response = await fetch(apiUrl + path, {
      method,
      headers: { authorization: `Bearer ${token}`, 'content-type': `application/${isFile ? 'octet-stream' : 'json'}` },
      body: isFile || body === undefined ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const answer = text && response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : text;
    if (!response.ok)
      throw new ApiError(response.status, `${method} ${path}: ${answer?.detail ?? `status ${response.status}`}`);
    return answer;
  };
}
