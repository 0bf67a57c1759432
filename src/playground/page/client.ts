/** The page's calls to the stand-in. */
import type { Json } from "../validate.js";

export type Act = (action: string, details?: object) => Promise<Json>;

export function actAs(user: string): Act {
  return async (action, details) => {
    const response = await fetch("/act", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ user, action, ...details }),
    });
    if (!response.ok) throw new Error(await response.text());
    return (await response.json()).result;
  };
}

export function upload(act: Act, file: File): Promise<Json> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () =>
      resolve(act("upload", { name: file.name, base64: String(reader.result).split(",")[1] ?? "" }));
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });
}
