CREATE TABLE "accounts" (
	"address" text PRIMARY KEY NOT NULL,
	"position" serial NOT NULL,
	"owner" text NOT NULL,
	"metadata" jsonb,
	"tx_hash" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "accounts_position_unique" UNIQUE("position")
);
--> statement-breakpoint
CREATE TABLE "collect_actions" (
	"post" text PRIMARY KEY NOT NULL,
	"collection" text NOT NULL,
	"content_uri" text NOT NULL,
	"price" numeric(78, 0) NOT NULL,
	"recipients" jsonb NOT NULL,
	"referral_bps" integer NOT NULL,
	"collect_limit" integer,
	"ends_at" timestamp with time zone,
	"is_immutable" boolean NOT NULL
);
--> statement-breakpoint
CREATE TABLE "collects" (
	"post" text NOT NULL,
	"token_id" integer NOT NULL,
	"collector" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "collects_post_token_id_pk" PRIMARY KEY("post","token_id")
);
--> statement-breakpoint
CREATE TABLE "managers" (
	"account" text NOT NULL,
	"manager" text NOT NULL,
	"position" serial NOT NULL,
	"permissions" jsonb NOT NULL,
	"added_at" timestamp with time zone NOT NULL,
	CONSTRAINT "managers_account_manager_pk" PRIMARY KEY("account","manager"),
	CONSTRAINT "managers_position_unique" UNIQUE("position")
);
--> statement-breakpoint
CREATE TABLE "posts" (
	"id" text PRIMARY KEY NOT NULL,
	"slug" text NOT NULL,
	"position" serial NOT NULL,
	"author" text NOT NULL,
	"app" text,
	"content_uri" text NOT NULL,
	"metadata" jsonb NOT NULL,
	"nft" jsonb NOT NULL,
	"focus" text NOT NULL,
	"tags" text[] NOT NULL,
	"search_text" text NOT NULL,
	"is_edited" boolean DEFAULT false NOT NULL,
	"is_deleted" boolean DEFAULT false NOT NULL,
	"tx_hash" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "posts_slug_unique" UNIQUE("slug"),
	CONSTRAINT "posts_position_unique" UNIQUE("position")
);
--> statement-breakpoint
CREATE TABLE "progress" (
	"id" boolean PRIMARY KEY DEFAULT true NOT NULL,
	"block" integer NOT NULL,
	CONSTRAINT "progress_has_one_row" CHECK ("progress"."id")
);
--> statement-breakpoint
CREATE TABLE "sessions" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"position" serial NOT NULL,
	"role" text NOT NULL,
	"signer" text NOT NULL,
	"account" text,
	"app" text NOT NULL,
	"origin" text NOT NULL,
	"is_revoked" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	"expires_at" timestamp with time zone NOT NULL,
	CONSTRAINT "sessions_position_unique" UNIQUE("position")
);
--> statement-breakpoint
CREATE TABLE "transactions" (
	"hash" text PRIMARY KEY NOT NULL,
	"summary" jsonb NOT NULL,
	"failure" text
);
--> statement-breakpoint
CREATE TABLE "usernames" (
	"local_name" text PRIMARY KEY NOT NULL,
	"position" serial NOT NULL,
	"account" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "usernames_position_unique" UNIQUE("position"),
	CONSTRAINT "usernames_account_unique" UNIQUE("account")
);
--> statement-breakpoint
ALTER TABLE "collect_actions" ADD CONSTRAINT "collect_actions_post_posts_id_fk" FOREIGN KEY ("post") REFERENCES "public"."posts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "collects" ADD CONSTRAINT "collects_post_posts_id_fk" FOREIGN KEY ("post") REFERENCES "public"."posts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "collects" ADD CONSTRAINT "collects_collector_accounts_address_fk" FOREIGN KEY ("collector") REFERENCES "public"."accounts"("address") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "managers" ADD CONSTRAINT "managers_account_accounts_address_fk" FOREIGN KEY ("account") REFERENCES "public"."accounts"("address") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "posts" ADD CONSTRAINT "posts_author_accounts_address_fk" FOREIGN KEY ("author") REFERENCES "public"."accounts"("address") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "usernames" ADD CONSTRAINT "usernames_account_accounts_address_fk" FOREIGN KEY ("account") REFERENCES "public"."accounts"("address") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "accounts_owner_index" ON "accounts" USING btree ("owner");--> statement-breakpoint
CREATE INDEX "accounts_tx_hash_index" ON "accounts" USING btree ("tx_hash");--> statement-breakpoint
CREATE INDEX "collects_collector_post_index" ON "collects" USING btree ("collector","post");--> statement-breakpoint
CREATE INDEX "managers_manager_index" ON "managers" USING btree ("manager");--> statement-breakpoint
CREATE INDEX "posts_author_position_index" ON "posts" USING btree ("author","position");--> statement-breakpoint
CREATE INDEX "posts_tx_hash_index" ON "posts" USING btree ("tx_hash");--> statement-breakpoint
CREATE INDEX "posts_tags_index" ON "posts" USING gin ("tags");--> statement-breakpoint
CREATE INDEX "sessions_signer_index" ON "sessions" USING btree ("signer");