import { referenceEngine } from '../../engine/reference/index.js'
import { answerRequests } from './answer.js'

answerRequests(referenceEngine)
