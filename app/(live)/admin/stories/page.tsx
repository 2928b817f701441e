import { StoryList } from "@/components/desk/stories/story-list";

export const metadata = { title: "Stories" };

export default function StoriesPage() {
  return <StoryList />;
}
