// Fits the weights of the score of markup to its labels:  npm run fit:markup
import { markupFeaturesOf } from '../../src/duplicates/screening/markup';
import { refit } from './fitting';
import repositories from './markup-repositories.json';

void refit({
  labels: 'scripts/worth/markup-labels.tsv',
  weights: 'src/duplicates/screening/markup-weights.json',
  commits: repositories.fitting,
  featuresOf: markupFeaturesOf,
});
