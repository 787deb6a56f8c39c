package dev.capc.graph.search;

import dev.capc.graph.GraphSetup;
import dev.capc.graph.profile.FolderProfile;
import dev.capc.graph.read.GraphFile;
import dev.capc.support.Progress;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Fills a graph's vector cache with random vectors. A search takes as long as with real ones, which take minutes. */
public final class StandInVectors {
    private StandInVectors() {}

    public static void fill(GraphSetup setup, Path settings) {
        Path graph = setup.graph().require();
        SearchPool pool = new SearchPool(
                new FolderProfile(GraphFile.read(graph, Progress.NONE), List.of()),
                setup.source().require(),
                Progress.NONE);
        Random random = new Random(1);
        new VectorStore(settings.resolve("vectors"), graph.toString())
                .vectors(
                        pool.items().stream().map(SearchPool.Item::gist).toList(),
                        text -> {
                            float[] vector = new float[Embedder.DIMENSIONS];
                            for (int i = 0; i < vector.length; i++) {
                                vector[i] = (float) (random.nextGaussian() / Math.sqrt(vector.length));
                            }
                            return vector;
                        },
                        Progress.NONE);
    }
}
