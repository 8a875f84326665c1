import { GraphQLError, OverlappingFieldsCanBeMergedRule, specifiedRules, validate } from 'graphql';
import { createYoga, type Plugin } from 'graphql-yoga';
import { DISK_FULL, isDiskFull } from '../../lib/2-clients/system/disk';
import { handleSns, isSnsUrl } from '../sns/handler';
import { type Handler, HttpError, sendJson } from '../system/http';
import { sessionOfToken } from './auth/sessions';
import type { Context, Services } from './context';
import { createLoaders } from './loaders';
import { createLensSchema } from './schema';

/** The SDK's own post and account queries break this one rule, so Lens cannot be enforcing it. */
const RULES = specifiedRules.filter((rule) => rule !== OverlappingFieldsCanBeMergedRule);

const MAX_REQUEST_BYTES = 5_000_000;

const lensValidation: Plugin = {
  onValidate: ({ setValidationFn }) =>
    setValidationFn((schema, document) => validate(schema, document, RULES)),
};

/** The Lens API: GraphQL, the keys that verify its tokens, and the URLs of SNS. Yoga caches parsing and validation. */
export function createLensApi(services: Services): Handler {
  const yoga = createYoga({
    schema: createLensSchema(),
    context: ({ request }) => createContext(services, request.headers),
    plugins: [lensValidation],
    // A developer's own machine has nothing to hide, and the cause of a failure is what they need.
    maskedErrors: {
      maskError: (error) => (isDiskFull(error) ? new GraphQLError(DISK_FULL) : (error as Error)),
    },
    maxRequestBodySize: MAX_REQUEST_BYTES,
    cors: false,
    // It would load from a CDN.
    graphiql: false,
    logging: false,
  });

  return async (request, response, url) => {
    const { pathname } = url;
    if (pathname === '/graphql') await yoga.handle(request, response);
    else if (pathname === '/.well-known/jwks.json') sendJson(response, 200, services.tokens.jwks);
    else if (isSnsUrl(url)) await handleSns(services.sns, response, url);
    else throw new HttpError(404, `There is nothing at ${pathname}. The API is at /graphql.`);
  };
}

async function createContext(services: Services, headers: Headers): Promise<Context> {
  const token = (headers.get('authorization') ?? headers.get('x-access-token'))?.replace(/^Bearer\s+/i, '');
  const verdict = token ? await sessionOfToken(services, 'access', token) : null;
  const session = verdict && 'id' in verdict ? verdict : null;
  return {
    ...services,
    session,
    tokenProblem: verdict && 'problem' in verdict ? verdict.problem : null,
    origin: headers.get('origin'),
    loaders: createLoaders(services, session?.account ?? null),
  };
}
