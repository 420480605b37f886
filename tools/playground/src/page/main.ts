import { genomes } from '../samples.js';
import { LessonView } from './lesson-view.js';
import { Loader } from './loader.js';
import { Search } from './search.js';
import { offerSources } from './sources.js';
import { showSummary } from './summary.js';

const search = new Search();
const loader = new Loader((index) => {
  showSummary(index);
  search.use(index);
});
offerSources(loader);
loader.load(genomes());
new LessonView();
