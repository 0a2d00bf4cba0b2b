// Keeps this tab's token across a reload (see session.py), and scrolls a new page to its top.
const KEY = "kinship-junctions visit"

export default function ({ data, parentElement, setStateValue }) {
  let kept = ""
  try {
    if (data.token) sessionStorage.setItem(KEY, data.token)
    kept = sessionStorage.getItem(KEY) ?? ""
  } catch {
    // The browser allows no storage. The app works, but a reload begins afresh.
  }
  if (!data.token) return setStateValue("token", kept)
  if (parentElement.subject !== data.subject) {
    parentElement.subject = data.subject
    document.querySelector("[data-testid=stMain]")?.scrollTo(0, 0)
  }
}
