package io.tracklet.formats.internal.registry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tracklet.formats.internal.config.ServiceUnusable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** A file of certificates, read where it is used. It is no record, lest it print its password. */
final class TrustStore implements Serializable {
  private static final long serialVersionUID = 1;

  private final String file;
  private final @Nullable String password;

  TrustStore(String file, @Nullable String password) {
    this.file = file;
    this.password = password;
  }

  SSLContext context() {
    try {
      KeyStore store = load(Files.readAllBytes(Path.of(file)));
      if (store.size() == 0) {
        throw refusal(
            "it shows no certificate; it may need " + RegistryOptions.TRUSTSTORE_PASSWORD.key());
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (NoSuchFileException e) {
      throw refusal("there is no such file");
    } catch (IOException | GeneralSecurityException | InvalidPathException e) {
      throw refusal("it cannot be read as PEM, PKCS12 or JKS: " + e.getMessage());
    }
  }

  private KeyStore load(byte[] bytes) throws IOException, GeneralSecurityException {
    // Java's PKCS12 store reads JKS too.
    KeyStore store = KeyStore.getInstance("PKCS12");
    int pem = new String(bytes, ISO_8859_1).indexOf("-----BEGIN CERTIFICATE");
    if (pem < 0) {
      store.load(new ByteArrayInputStream(bytes), password == null ? null : password.toCharArray());
      return store;
    }
    store.load(null, null);
    InputStream text = new ByteArrayInputStream(bytes, pem, bytes.length - pem);
    for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(text)) {
      store.setCertificateEntry("certificate-" + store.size(), each);
    }
    return store;
  }

  private ServiceUnusable refusal(String cause) {
    return ServiceUnusable.refusal(
        RegistryOptions.TRUSTSTORE.key() + " is " + file + ", but " + cause + ".");
  }
}
