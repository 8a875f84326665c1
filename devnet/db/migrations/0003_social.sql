CREATE SEQUENCE "public"."ordinals" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1;--> statement-breakpoint
CREATE TABLE "namespaces" (
	"address" text PRIMARY KEY NOT NULL,
	"namespace" text NOT NULL,
	"token_name" text NOT NULL,
	"token_symbol" text NOT NULL,
	"owner" text NOT NULL,
	"metadata" jsonb,
	"rules" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"tx_hash" text,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "reserved_names" (
	"namespace" text NOT NULL,
	"local_name" text NOT NULL,
	CONSTRAINT "reserved_names_namespace_local_name_pk" PRIMARY KEY("namespace","local_name")
);
--> statement-breakpoint
CREATE TABLE "action_contracts" (
	"address" text PRIMARY KEY NOT NULL,
	"position" serial NOT NULL,
	"metadata" jsonb,
	CONSTRAINT "action_contracts_position_unique" UNIQUE("position")
);
--> statement-breakpoint
CREATE TABLE "custom_actions" (
	"post" text NOT NULL,
	"address" text NOT NULL,
	"position" serial NOT NULL,
	"config" jsonb NOT NULL,
	"is_disabled" boolean DEFAULT false NOT NULL,
	CONSTRAINT "custom_actions_post_address_pk" PRIMARY KEY("post","address"),
	CONSTRAINT "custom_actions_position_unique" UNIQUE("position")
);
--> statement-breakpoint
CREATE TABLE "executions" (
	"ordinal" bigint PRIMARY KEY DEFAULT nextval('ordinals') NOT NULL,
	"id" text NOT NULL,
	"action" text NOT NULL,
	"account" text NOT NULL,
	"post" text,
	"receiver" text NOT NULL,
	"token" jsonb,
	"amount" numeric(78, 0),
	"params" jsonb,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "blocks" (
	"account" text NOT NULL,
	"target" text NOT NULL,
	"position" serial NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "blocks_account_target_pk" PRIMARY KEY("account","target"),
	CONSTRAINT "blocks_position_unique" UNIQUE("position")
);
--> statement-breakpoint
CREATE TABLE "bookmarks" (
	"post" text NOT NULL,
	"account" text NOT NULL,
	"position" serial NOT NULL,
	CONSTRAINT "bookmarks_post_account_pk" PRIMARY KEY("post","account"),
	CONSTRAINT "bookmarks_position_unique" UNIQUE("position")
);
--> statement-breakpoint
CREATE TABLE "mutes" (
	"account" text NOT NULL,
	"target" text NOT NULL,
	CONSTRAINT "mutes_account_target_pk" PRIMARY KEY("account","target")
);
--> statement-breakpoint
CREATE TABLE "reactions" (
	"post" text NOT NULL,
	"account" text NOT NULL,
	"reaction" text NOT NULL,
	"app" text NOT NULL,
	"ordinal" bigint DEFAULT nextval('ordinals') NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "reactions_post_account_reaction_pk" PRIMARY KEY("post","account","reaction")
);
--> statement-breakpoint
CREATE TABLE "reports" (
	"account" text NOT NULL,
	"subject" text NOT NULL,
	"reason" text NOT NULL,
	"comment" text,
	"reference_posts" text[],
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "reports_account_subject_pk" PRIMARY KEY("account","subject")
);
--> statement-breakpoint
ALTER TABLE "usernames" DROP CONSTRAINT "usernames_account_unique";--> statement-breakpoint
ALTER TABLE "usernames" DROP CONSTRAINT "usernames_pkey";--> statement-breakpoint
ALTER TABLE "accounts" ADD COLUMN "follow_rules" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "collect_actions" ADD COLUMN "token" jsonb DEFAULT '{"address":"0x000000000000000000000000000000000000800A","name":"Grass","symbol":"GRASS","decimals":18}'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "collect_actions" ADD COLUMN "follower_on_graph" text;--> statement-breakpoint
ALTER TABLE "collect_actions" ADD COLUMN "is_disabled" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "follows" ADD COLUMN "ordinal" bigint DEFAULT nextval('ordinals') NOT NULL;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "root" text;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "rules" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "is_hidden" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "ordinal" bigint DEFAULT nextval('ordinals') NOT NULL;--> statement-breakpoint
ALTER TABLE "usernames" ADD COLUMN "namespace" text DEFAULT '0xFBEdC5C278cc01A843D161d5469202Fe4EDC99E4' NOT NULL;--> statement-breakpoint
ALTER TABLE "usernames" ADD CONSTRAINT "usernames_namespace_local_name_pk" PRIMARY KEY("namespace","local_name");--> statement-breakpoint
ALTER TABLE "usernames" ADD COLUMN "is_assigned" boolean DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE "custom_actions" ADD CONSTRAINT "custom_actions_post_posts_id_fk" FOREIGN KEY ("post") REFERENCES "public"."posts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "executions" ADD CONSTRAINT "executions_account_accounts_address_fk" FOREIGN KEY ("account") REFERENCES "public"."accounts"("address") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "executions" ADD CONSTRAINT "executions_post_posts_id_fk" FOREIGN KEY ("post") REFERENCES "public"."posts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "executions" ADD CONSTRAINT "executions_receiver_accounts_address_fk" FOREIGN KEY ("receiver") REFERENCES "public"."accounts"("address") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "blocks" ADD CONSTRAINT "blocks_account_accounts_address_fk" FOREIGN KEY ("account") REFERENCES "public"."accounts"("address") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "blocks" ADD CONSTRAINT "blocks_target_accounts_address_fk" FOREIGN KEY ("target") REFERENCES "public"."accounts"("address") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bookmarks" ADD CONSTRAINT "bookmarks_post_posts_id_fk" FOREIGN KEY ("post") REFERENCES "public"."posts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bookmarks" ADD CONSTRAINT "bookmarks_account_accounts_address_fk" FOREIGN KEY ("account") REFERENCES "public"."accounts"("address") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "mutes" ADD CONSTRAINT "mutes_account_accounts_address_fk" FOREIGN KEY ("account") REFERENCES "public"."accounts"("address") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "mutes" ADD CONSTRAINT "mutes_target_accounts_address_fk" FOREIGN KEY ("target") REFERENCES "public"."accounts"("address") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reactions" ADD CONSTRAINT "reactions_post_posts_id_fk" FOREIGN KEY ("post") REFERENCES "public"."posts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reactions" ADD CONSTRAINT "reactions_account_accounts_address_fk" FOREIGN KEY ("account") REFERENCES "public"."accounts"("address") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reports" ADD CONSTRAINT "reports_account_accounts_address_fk" FOREIGN KEY ("account") REFERENCES "public"."accounts"("address") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "executions_post_index" ON "executions" USING btree ("post");--> statement-breakpoint
CREATE INDEX "executions_account_index" ON "executions" USING btree ("account");--> statement-breakpoint
CREATE INDEX "executions_receiver_index" ON "executions" USING btree ("receiver");--> statement-breakpoint
CREATE INDEX "bookmarks_account_index" ON "bookmarks" USING btree ("account");--> statement-breakpoint
CREATE INDEX "usernames_account_index" ON "usernames" USING btree ("account");