CREATE TABLE "catalogue"."feeds" (
	"address" text PRIMARY KEY NOT NULL,
	"seen_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "catalogue"."payments" (
	"account" text NOT NULL,
	"block" bigint NOT NULL,
	"transaction" text NOT NULL,
	CONSTRAINT "payments_account_block_transaction_pk" PRIMARY KEY("account","block","transaction")
);
--> statement-breakpoint
CREATE TABLE "catalogue"."unchecked_cids" (
	"cid" text PRIMARY KEY NOT NULL
);
--> statement-breakpoint
ALTER TABLE "catalogue"."progress" ADD COLUMN "payments_from_block" bigint;--> statement-breakpoint
ALTER TABLE "catalogue"."progress" ADD COLUMN "payments_from_time" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "catalogue"."progress" ADD COLUMN "payments_wanted_from" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "catalogue"."rereads" ADD COLUMN "transaction" text;--> statement-breakpoint
CREATE INDEX "payments_block_index" ON "catalogue"."payments" USING btree ("block");--> statement-breakpoint
-- One more reading of Lens, in place, finds the feeds that are followed from now on.
UPDATE "catalogue"."progress" SET "swept_at" = NULL;
