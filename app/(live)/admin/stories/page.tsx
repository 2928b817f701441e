import { FeedList } from "@/components/desk/stories/feed-list";
import { StoryList } from "@/components/desk/stories/story-list";

export const metadata = { title: "Stories" };

export default function StoriesPage() {
  return (
    <>
      <FeedList />
      <StoryList />
    </>
  );
}
