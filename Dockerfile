FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG VERSION
RUN CGO_ENABLED=0 go build -trimpath -ldflags "-s -w -X main.version=$VERSION" -o /adversary ./cmd/adversary

# The binary embeds all that it serves, and writes no file.
FROM scratch
COPY --from=build /adversary /adversary
USER 65532:65532
ENV ADVERSARY_ADDR=0.0.0.0:8080
EXPOSE 8080
ENTRYPOINT ["/adversary"]
