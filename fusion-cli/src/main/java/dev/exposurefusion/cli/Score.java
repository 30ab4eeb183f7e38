package dev.exposurefusion.cli;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.metrics.LostDetail;
import dev.exposurefusion.metrics.MefSsim;
import dev.exposurefusion.metrics.Tmqi;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The scores that the commands show. */
enum Score {
    MEF_SSIM("mefSsim", "MEF-SSIM"),
    LOST_DETAIL("lostDetail", "Lost detail"),
    TMQI("tmqi", "TMQI"),
    FIDELITY("fidelity", "Fidelity"),
    NATURALNESS("naturalness", "Naturalness");

    private final String key;
    private final String title;

    Score(String key, String title) {
        this.key = key;
        this.title = title;
    }

    /** Tells whether these frames are one radiance map and not a bracket. */
    static boolean isRadiance(List<Image> frames) {
        return frames.size() == 1 && frames.get(0).sampleType() == SampleType.FLOAT32;
    }

    /** Returns the scores that apply to a bracket, or to one radiance map. */
    static List<Score> against(List<Image> frames) {
        return isRadiance(frames) ? List.of(TMQI, FIDELITY, NATURALNESS) : List.of(MEF_SSIM, LOST_DETAIL);
    }

    static Map<Score, Double> of(Image result, List<Image> frames, Execution execution) {
        Map<Score, Double> scores = new LinkedHashMap<>();
        if (isRadiance(frames)) {
            Tmqi tmqi = Tmqi.score(frames.get(0), result, execution);
            scores.put(TMQI, tmqi.quality());
            scores.put(FIDELITY, tmqi.fidelity());
            scores.put(NATURALNESS, tmqi.naturalness());
        } else {
            scores.put(MEF_SSIM, MefSsim.score(frames, result, execution));
            scores.put(LOST_DETAIL, LostDetail.score(frames, result, execution));
        }
        return scores;
    }

    /** Returns the name in JSON. */
    String key() {
        return key;
    }

    String title() {
        return title;
    }

    boolean higherIsBetter() {
        return this != LOST_DETAIL;
    }

    String format(double value) {
        return this == LOST_DETAIL
                ? String.format(Locale.ROOT, "%.2f%%", 100 * value)
                : String.format(Locale.ROOT, "%.4f", value);
    }
}
