import { fileReport, type FileReportOptions } from 'blendcast/report'
import { doJobs } from '../background.js'

export interface ReportJob {
  file: File
  options: FileReportOptions
}

doJobs<ReportJob, string>(({ file, options }) =>
  fileReport(file, options).catch((error: unknown) => {
    if (!(error instanceof DOMException)) throw error
    throw new Error(
      `${file.name} cannot be read. It may be a folder, or have changed: choose the file again.`,
    )
  }),
)
