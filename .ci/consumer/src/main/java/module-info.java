module com.example.consumer {
    requires dev.exposurefusion.pipeline;
}
