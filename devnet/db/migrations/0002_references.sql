ALTER TABLE "posts" ADD COLUMN "kind" text DEFAULT 'ROOT' NOT NULL;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "target" text;--> statement-breakpoint
CREATE INDEX "posts_target_index" ON "posts" USING btree ("target");