/** The methods wgif, wgif-detail and focus, and their parts. They are used by name. */
module dev.exposurefusion.detail {
    requires transitive dev.exposurefusion.core;
    requires ejml.core;
    requires ejml.ddense;
    requires ejml.dsparse;
    requires static org.jspecify;

    exports dev.exposurefusion.detail;

    provides dev.exposurefusion.api.plugin.Finisher with
            dev.exposurefusion.detail.internal.TensorDetail;
    provides dev.exposurefusion.api.plugin.FusionMethod with
            dev.exposurefusion.detail.internal.Wgif,
            dev.exposurefusion.detail.internal.WgifDetail,
            dev.exposurefusion.detail.internal.focus.Focus;
    provides dev.exposurefusion.api.plugin.Pyramid with
            dev.exposurefusion.detail.internal.WgifPyramid;
    provides dev.exposurefusion.api.plugin.Blender with
            dev.exposurefusion.detail.internal.focus.FocusBlender;
}
