/** Takes files dropped anywhere on a page, where the browser would otherwise leave the playground to open them. */
export function acceptDrops(page: Document, onDrop: (files: File[]) => void): void {
  const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') === true
  const showDragging = (isDragging: boolean): boolean =>
    document.body.classList.toggle('dragging', isDragging)
  page.addEventListener('dragover', (event) => {
    if (showDragging(holdsFiles(event))) event.preventDefault()
  })
  page.addEventListener('dragleave', () => showDragging(false))
  page.addEventListener('drop', (event) => {
    showDragging(false)
    // A file field takes its own.
    if (!holdsFiles(event) || (event.target as Partial<HTMLInputElement>).type === 'file') return
    event.preventDefault()
    onDrop([...(event.dataTransfer?.files ?? [])])
  })
}
