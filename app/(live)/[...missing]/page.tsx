import { notFound } from "next/navigation";

// An unknown address is answered inside the live layout, so that alerts show there too.
export default function MissingPage() {
  notFound();
}
