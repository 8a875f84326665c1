INSERT INTO "executions" ("id", "action", "account", "post", "receiver", "created_at")
SELECT c."post" || '-' || c."token_id", '0x17d5B3917Eab14Ab4923DEc597B39EF64863C830', c."collector", c."post", p."author", c."created_at"
FROM "collects" c JOIN "posts" p ON p."id" = c."post"
ORDER BY c."created_at", c."token_id";--> statement-breakpoint
DROP TABLE "collects" CASCADE;
