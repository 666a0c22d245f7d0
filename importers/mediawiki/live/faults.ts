// The ways in which talking to a wiki fails.

export const BY_EXPORT =
  "Ask the wiki's owner for an XML export, or make one with the page Special:Export in your browser, and import that file.";

/** The wiki did not give what was asked. The message is a whole sentence for the user. */
export class WikiFault extends Error {
  override name = 'WikiFault';
}

/** It may go better after a wait: of `seconds`, where the wiki named a time. */
export class PassingFault extends WikiFault {
  readonly seconds: number | undefined;
  /** Undefined where no whole answer came. */
  readonly status: number | undefined;

  constructor(message: string, { seconds, status }: { seconds?: number; status?: number } = {}) {
    super(message);
    this.seconds = seconds;
    this.status = status;
  }
}

/** An answer came, but not from the API. */
export class NotTheApi extends WikiFault {}

/** The API's own refusal. */
export class ApiError extends WikiFault {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

/** A download broke off. What it had fetched is kept, and the same call goes on from there. */
export class DownloadStopped extends Error {
  override name = 'DownloadStopped';
}
