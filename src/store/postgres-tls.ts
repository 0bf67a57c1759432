/**
 * Says why TLS to PostgreSQL failed, and what to put in the URL. The driver takes `sslmode=prefer` and `require` as
 * `verify-full`, where psql checks less. Only the operator may give up a check, so nothing here tries again without it.
 */

/** The message is for the operator, and holds nothing from the URL. */
export class TlsFailure extends Error {
  override name = "TlsFailure";

  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

const UNCHECKED =
  "to encrypt with no check, as psql does, set `sslmode=require&uselibpqcompat=true` and no sslrootcert";

/** Matched against the driver's code and message, in order. */
const FAILURES: [cause: RegExp, code: string, message: string][] = [
  [
    /server does not support SSL/,
    "tls_not_offered",
    "The server offers no TLS, and Hurdle never falls back to plain text, even under `sslmode=prefer`. Turn on TLS there, or, on a network that you trust, set `sslmode=disable` in DATABASE_URL",
  ],
  [
    /^(?:DEPTH_ZERO_SELF_SIGNED_CERT|SELF_SIGNED_CERT_IN_CHAIN|UNABLE_TO_VERIFY_LEAF_SIGNATURE|UNABLE_TO_GET_ISSUER_CERT)/,
    "tls_untrusted",
    `The server's certificate is self-signed or from an unknown authority, and Hurdle checks it even under \`sslmode=require\`. Add \`sslrootcert=FILE\` to DATABASE_URL, naming that certificate or its authority's; or, ${UNCHECKED}`,
  ],
  [
    /^ERR_TLS_CERT_ALTNAME_INVALID/,
    "tls_other_host",
    "The server's certificate is for another host. Use that host in DATABASE_URL; or, to check only who signed it, set `sslmode=verify-ca&uselibpqcompat=true` beside `sslrootcert=FILE`",
  ],
  [
    /^CERT_(?:HAS_EXPIRED|NOT_YET_VALID)/,
    "tls_out_of_date",
    `The server's certificate has expired or is not yet valid. Renew it, or correct this machine's clock; or, ${UNCHECKED}`,
  ],
  [
    /^ENOENT .*, open 'system'$/,
    "tls_file_unreadable",
    "The driver takes `sslrootcert=system` for a file. Take it out of DATABASE_URL and set `sslmode=verify-full`, which trusts the public authorities",
  ],
  [
    /^(?:(?:ENOENT|EACCES) .*, open '|EISDIR )/,
    "tls_file_unreadable",
    "A file that DATABASE_URL names in sslrootcert, sslcert or sslkey is missing, or this user may not read it",
  ],
];

/** Any other failure to connect is returned as it is. A TlsFailure has no `cause`, since `doctor` shows the innermost error. */
export function explainedTls(error: Error & { code?: string }): Error {
  const [, code, message] = FAILURES.find(([cause]) => cause.test(`${error.code} ${error.message}`)) ?? [];
  return code && message ? new TlsFailure(code, message) : error;
}
