CREATE TABLE "follows" (
	"follower" text NOT NULL,
	"account" text NOT NULL,
	"position" serial NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "follows_follower_account_pk" PRIMARY KEY("follower","account"),
	CONSTRAINT "follows_position_unique" UNIQUE("position")
);
--> statement-breakpoint
ALTER TABLE "follows" ADD CONSTRAINT "follows_follower_accounts_address_fk" FOREIGN KEY ("follower") REFERENCES "public"."accounts"("address") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "follows" ADD CONSTRAINT "follows_account_accounts_address_fk" FOREIGN KEY ("account") REFERENCES "public"."accounts"("address") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "follows_account_index" ON "follows" USING btree ("account");