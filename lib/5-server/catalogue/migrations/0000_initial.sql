CREATE SCHEMA IF NOT EXISTS "catalogue";
--> statement-breakpoint
CREATE TABLE "catalogue"."checkpoints" (
	"block" bigint PRIMARY KEY NOT NULL,
	"hash" text NOT NULL,
	"media_count" integer NOT NULL,
	"post_ids" text[] NOT NULL
);
--> statement-breakpoint
CREATE TABLE "catalogue"."commits" (
	"cid_hash" text NOT NULL,
	"recorder" text NOT NULL,
	"block" bigint NOT NULL,
	CONSTRAINT "commits_cid_hash_recorder_pk" PRIMARY KEY("cid_hash","recorder")
);
--> statement-breakpoint
CREATE TABLE "catalogue"."entries" (
	"id" integer PRIMARY KEY NOT NULL,
	"claim" text NOT NULL,
	"entry" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "catalogue"."play_hours" (
	"track_id" text NOT NULL,
	"hour" timestamp (3) with time zone NOT NULL,
	"plays" integer NOT NULL,
	CONSTRAINT "play_hours_track_id_hour_pk" PRIMARY KEY("track_id","hour")
);
--> statement-breakpoint
CREATE TABLE "catalogue"."play_totals" (
	"track_id" text PRIMARY KEY NOT NULL,
	"plays" integer NOT NULL,
	"trend" double precision NOT NULL
);
--> statement-breakpoint
CREATE TABLE "catalogue"."progress" (
	"id" boolean PRIMARY KEY DEFAULT true NOT NULL,
	"holder" text,
	"held_until" timestamp (3) with time zone,
	"edition" text DEFAULT '' NOT NULL,
	"sweep_step" text,
	"sweep_cursor" text,
	"sweep_started_at" timestamp (3) with time zone,
	"swept_at" timestamp (3) with time zone,
	"newest_read_at" timestamp (3) with time zone,
	"secret" text DEFAULT gen_random_uuid()::text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "catalogue"."recent_plays" (
	"hash" text PRIMARY KEY NOT NULL,
	"plays" integer NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "catalogue"."rereads" (
	"post_id" text PRIMARY KEY NOT NULL,
	"due_at" timestamp (3) with time zone NOT NULL,
	"round" smallint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "catalogue"."sightings" (
	"post_id" text PRIMARY KEY NOT NULL,
	"seen_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "catalogue"."spellings" (
	"word" text PRIMARY KEY NOT NULL,
	"variants" text[] NOT NULL
);
--> statement-breakpoint
CREATE TABLE "catalogue"."subjects" (
	"type" text NOT NULL,
	"key" text NOT NULL,
	"author" text,
	"weight" integer NOT NULL,
	"terms" text[] NOT NULL,
	"subject" text NOT NULL,
	CONSTRAINT "subjects_type_key_pk" PRIMARY KEY("type","key")
);
--> statement-breakpoint
CREATE TABLE "catalogue"."track_terms" (
	"n" integer PRIMARY KEY NOT NULL,
	"fame" smallint NOT NULL,
	"terms" text[] NOT NULL
);
--> statement-breakpoint
CREATE TABLE "catalogue"."tracks" (
	"n" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "catalogue"."tracks_n_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"id" text NOT NULL,
	"author" text NOT NULL,
	"published_at" timestamp (3) with time zone NOT NULL,
	"genre" text,
	"kind" text NOT NULL,
	"has_stems" boolean NOT NULL,
	"bpm" double precision,
	"key" text,
	"cid" text,
	"claim" text NOT NULL,
	"late_claim" text NOT NULL,
	"media_id" integer,
	"parent_media_ids" integer[],
	"remix_terms" text NOT NULL,
	"collects" integer NOT NULL,
	"remixes" integer DEFAULT 0 NOT NULL,
	"trend" double precision NOT NULL,
	"track" text NOT NULL,
	CONSTRAINT "tracks_id_unique" UNIQUE("id")
);
--> statement-breakpoint
CREATE TABLE "catalogue"."webhook_messages" (
	"id" text PRIMARY KEY NOT NULL,
	"received_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "catalogue"."track_terms" ADD CONSTRAINT "track_terms_n_tracks_n_fk" FOREIGN KEY ("n") REFERENCES "catalogue"."tracks"("n") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "commits_block_index" ON "catalogue"."commits" USING btree ("block");--> statement-breakpoint
CREATE INDEX "entries_claim_index" ON "catalogue"."entries" USING btree ("claim");--> statement-breakpoint
CREATE INDEX "recent_plays_expires_at_index" ON "catalogue"."recent_plays" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "rereads_due_at_index" ON "catalogue"."rereads" USING btree ("due_at");--> statement-breakpoint
CREATE INDEX "sightings_seen_at_index" ON "catalogue"."sightings" USING btree ("seen_at");--> statement-breakpoint
CREATE INDEX "spellings_variants_index" ON "catalogue"."spellings" USING gin ("variants") WITH (fastupdate=off);--> statement-breakpoint
CREATE INDEX "subjects_type_weight_key_index" ON "catalogue"."subjects" USING btree ("type","weight","key");--> statement-breakpoint
CREATE INDEX "subjects_author_index" ON "catalogue"."subjects" USING btree ("author");--> statement-breakpoint
CREATE INDEX "subjects_terms_index" ON "catalogue"."subjects" USING gin ("terms") WITH (fastupdate=off);--> statement-breakpoint
CREATE INDEX "track_terms_fame_n_index" ON "catalogue"."track_terms" USING btree ("fame","n");--> statement-breakpoint
CREATE INDEX "track_terms_terms_index" ON "catalogue"."track_terms" USING gin ("terms") WITH (fastupdate=off);--> statement-breakpoint
CREATE INDEX "tracks_published_at_n_index" ON "catalogue"."tracks" USING btree ("published_at","n");--> statement-breakpoint
CREATE INDEX "tracks_trend_published_at_n_index" ON "catalogue"."tracks" USING btree ("trend","published_at","n");--> statement-breakpoint
CREATE INDEX "tracks_genre_trend_published_at_n_index" ON "catalogue"."tracks" USING btree ("genre","trend","published_at","n");--> statement-breakpoint
CREATE INDEX "tracks_collects_published_at_n_index" ON "catalogue"."tracks" USING btree ("collects","published_at","n");--> statement-breakpoint
CREATE INDEX "tracks_genre_collects_published_at_n_index" ON "catalogue"."tracks" USING btree ("genre","collects","published_at","n");--> statement-breakpoint
CREATE INDEX "tracks_remixes_published_at_n_index" ON "catalogue"."tracks" USING btree ("remixes","published_at","n");--> statement-breakpoint
CREATE INDEX "tracks_genre_remixes_published_at_n_index" ON "catalogue"."tracks" USING btree ("genre","remixes","published_at","n");--> statement-breakpoint
CREATE INDEX "tracks_genre_published_at_n_index" ON "catalogue"."tracks" USING btree ("genre","published_at","n");--> statement-breakpoint
CREATE INDEX "tracks_author_published_at_n_index" ON "catalogue"."tracks" USING btree ("author","published_at","n");--> statement-breakpoint
CREATE INDEX "tracks_kind_published_at_n_index" ON "catalogue"."tracks" USING btree ("kind","published_at","n");--> statement-breakpoint
CREATE INDEX "tracks_key_bpm_index" ON "catalogue"."tracks" USING btree ("key","bpm");--> statement-breakpoint
CREATE INDEX "tracks_cid_index" ON "catalogue"."tracks" USING btree ("cid");--> statement-breakpoint
CREATE INDEX "tracks_claim_index" ON "catalogue"."tracks" USING btree ("claim");--> statement-breakpoint
CREATE INDEX "tracks_late_claim_index" ON "catalogue"."tracks" USING btree ("late_claim");--> statement-breakpoint
CREATE INDEX "tracks_media_id_index" ON "catalogue"."tracks" USING btree ("media_id");--> statement-breakpoint
CREATE INDEX "tracks_parent_media_ids_index" ON "catalogue"."tracks" USING gin ("parent_media_ids") WITH (fastupdate=off) WHERE parent_media_ids is not null;