module com.example.consumer {
    requires dev.exposurefusion.align;
    requires dev.exposurefusion.core;
    requires dev.exposurefusion.io;
}
